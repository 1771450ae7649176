import { hardlink, notExecutable, symlink } from '../../support/image.js';
import { elfFor, shellRoot } from '../../support/made-programs.js';
import { verifyPlatform } from '../../support/verify.js';

const [root, native, foreign] = [shellRoot('arm64'), elfFor('arm64'), elfFor('amd64')];
const FAILS = ['error foreign-entrypoint /app/server'];
const UNCLEAR = 'notice start-unclear';
const ONLY_WARNS = ['warning foreign-file /app/server'];

async function summaryOf(config, files = {}) {
  const layers = [root, { 'app/server': foreign, ...files }];
  return (await verifyPlatform({ platform: 'arm64', compression: 'none', layers, config })).summary;
}

const started = (script, files, config) =>
  summaryOf({ Entrypoint: ['/app/start.sh'], ...config }, { 'app/start.sh': `#!/bin/sh\n${script}\n`, ...files });

test.each([
  ['the entrypoint', { Entrypoint: ['/app/server'], Cmd: ['--port', '80'] }],
  ['the command', { Cmd: ['/app/server'] }],
  ['the command after an entrypoint that was reset', { Entrypoint: [''], Cmd: ['/app/server'] }],
  ['a relative command', { WorkingDir: '/app', Cmd: ['./server'] }],
  ["a command on the image's PATH", { Env: ['PATH=/app:/bin'], Cmd: ['server'] }],
  ['a command in shell form', { Cmd: ['/bin/sh', '-c', 'cd /app && PORT=80 ./server >/log 2>&1'] }],
  ['a command in a variable', { Env: ['APP=/app'], Cmd: ['sh', '-ec', 'exec "${APP}/server" --port ${PORT:-80}'] }],
  ['the health check', { Cmd: ['sh'], Healthcheck: { Test: ['CMD-SHELL', '/app/server ping || exit 1'] } }],
  ['what tini runs', { Entrypoint: ['/tini', '-g', '--'], Cmd: ['/app/server'] }, { tini: native }],
  ['what env and timeout run', { Cmd: ['env', 'A=b', 'timeout', '-s', 'KILL', '5', '/app/server'] }],
  ['what su runs', { Cmd: ['su', 'app', '-c', '/app/server --port 80'] }],
  ['what follows `--`', { Cmd: ['/wait-for', 'db:5432', '--', '/app/server'] }, { 'wait-for': native }],
  [
    'the end of a chain of links',
    { Cmd: ['/current/run'] },
    { current: symlink('app'), 'app/run': symlink('../app/server') },
  ],
  ["a script's interpreter", { Cmd: ['/main.py'] }, { 'main.py': '#!/app/server -u\n' }],
  ['an interpreter that env finds', { Env: ['PATH=/app'], Cmd: ['/x.js'] }, { 'x.js': '#!/usr/bin/env server\n' }],
  ['what a script without `#!` runs', { Cmd: ['sh', '/run.sh'] }, { 'run.sh': notExecutable('/app/server\n') }],
])('an image fails when %s is foreign', async (_, ...image) => {
  expect(await summaryOf(...image)).toEqual(FAILS);
});

test('a hard link to a foreign program is foreign', async () => {
  const summary = await summaryOf({ Cmd: ['/run'] }, { run: hardlink('app/server') });
  expect(summary).toEqual(['error foreign-entrypoint /run']);
});

test.each([
  ['with exec', 'set -eu\nexec /app/server "$@"'],
  ['as its arguments', 'exec "$@"', {}, { Cmd: ['/app/server'] }],
  ['after putting it before its arguments', '[ "${1#-}" != "$1" ] && set -- /app/server "$@"\nexec "$@"'],
  ['after many optional arguments', `${'[ -z "$A" ] || set -- "$@" -a\n'.repeat(20)}set -- /app/server "$@"\n"$@"`],
  ['beside itself', 'HERE="$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)"\n"$HERE"/server'],
  ['in the background', 'nohup /app/server &\nwait', { 'bin/nohup': symlink('busybox') }],
  ['in a loop', 'until /app/server migrate; do sleep 1; done'],
  ['in a substitution', 'TOKEN=`/app/server token`'],
  ['through a default', ': "${BIN:=/app/server}"\nexec $BIN'],
  ['unless told otherwise', 'BIN=/app/server\nif [ -n "$DEBUG" ]; then BIN=/bin/sh; fi\nexec $BIN'],
  ['from an array', 'cmd=(\n  /app/server\n  --port 80\n)\nexec "${cmd[@]}"'],
  ['through a function', 'run() {\n  echo "+ $*"\n  "$@"\n}\nfunction main { run /app/server; }\nmain "$@"'],
  ['from a file that it reads', '. /app/env.sh\nstart', { 'app/env.sh': notExecutable('start() { /app/server; }') }],
  ['from a directory of scripts', 'for f in /init.d/*.sh; do "$f"; done', { 'init.d/1.sh': '#!/bin/sh\n/app/server' }],
  ['after a change of directory that may not happen', '[ -d /data ] && cd /data\n./server', {}, { WorkingDir: '/app' }],
  ['on one of its subcommands', 'case "$1" in\n  shell) exec sh ;;\n  (serve|"") exec /app/server ;;\nesac'],
  ['as another user', 'if [ "$(id -u)" = 0 ]; then exec gosu app "$0"; fi\n/app/server', { 'bin/gosu': native }],
  ['on a setting that merely holds "ARCH"', 'if [ -n "$ELASTICSEARCH_URL" ]; then exec /app/server; fi'],
  ['on a condition, after printing the machine', 'echo "on $(uname -m)"\nif [ -f /conf ]; then /app/server; fi'],
  ["on this machine's own branch", 'case $(uname -m) in x86_64) exit 1;; aarch64|arm64) exec /app/server;; esac'],
  ['after refusing this machine', '[ "$(uname -m)" = x86_64 ] || exit 1\nexec /app/server'],
])('an image fails when its start script runs a foreign program %s', async (_, ...image) => {
  expect(await started(...image)).toEqual(FAILS);
});

test.each([
  ['in a comment, a message and a here-document', '# /app/server\necho "run\n/app/server"\ncat <<-E\n/app/server\n\tE'],
  ['as a file to copy', 'cp -- /app/server /out/ && command -v /app/server'],
  ['in a function that is never called', 'debug() { /app/server; }\nexec sh'],
  ["on another machine's branch", 'if [ "$(uname -m)" = "x86_64" ]; then /app/server & fi'],
  [
    "on another machine's branch of a case",
    'arch=$(dpkg --print-architecture)\ncase $arch in amd64) /app/server;; esac',
  ],
  ['after this machine has left', 'if [[ $(uname -m) == aarch* ]]; then exec sh; fi\nexec /app/server'],
])('a foreign program is only a warning when the start script names it %s', async (_, script) => {
  expect(await started(script)).toEqual(ONLY_WARNS);
});

describe.each([
  ['by case', 'case "$(uname -m)" in\n x86_64) A=amd64 ;;\n aarch64) A=arm64 ;;\n *) exit 1\nesac\nexec /opt/tool-$A'],
  ['by if', 'if [ `arch` = x86_64 ]; then exec /opt/tool-amd64; else exec /opt/tool-arm64; fi'],
  ['by a pipeline', 'exec /opt/tool-"$(uname -m | sed s/aarch64/arm64/)"'],
  ['by grep', 'if uname -m | grep -q x86; then T=tool-amd64; else T=tool-arm64; fi\n/opt/$T'],
])('a script that chooses its program %s', (how, script) => {
  const withOwn = (own) => started(script, { 'app/server': native, 'opt/tool-amd64': foreign, 'opt/tool-arm64': own });

  test('passes when the one for this platform is right', async () => {
    expect(await withOwn(native)).toEqual(how === 'by a pipeline' ? [UNCLEAR] : []);
  });

  test('fails when that one is foreign too', async () => {
    expect(await withOwn(foreign)).toContain('error foreign-entrypoint /opt/tool-arm64');
  });
});

test.each([
  ['a command that is absent', { Cmd: ['serve'] }, {}, 'warning entrypoint-missing serve'],
  ['an absent interpreter', { Cmd: ['/run'] }, { run: '#!/bin/bash\n' }, 'error interpreter-missing /run'],
  ['a script with CRLF line ends', { Cmd: ['/run'] }, { run: '#!/bin/sh\r\n' }, 'error interpreter-missing /run'],
  ['a loop of links', { Cmd: ['/a'] }, { a: symlink('b'), b: symlink('/a') }, 'error link-loop /a'],
])('%s is reported', async (_, config, files, expected) => {
  expect(await summaryOf(config, { 'app/server': native, ...files })).toEqual([expected]);
});

test('scripts and functions that call themselves come to an end', async () => {
  const script = 'again() { again "x$1"; again "y$1"; }\nagain\n/app/start.sh "$@" more\n/app/server';
  expect(await started(script)).toEqual([UNCLEAR, ...FAILS]);
});
