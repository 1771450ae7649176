// What reading cannot follow must not pass, and must not refuse a good image either.
import { hardlink, notExecutable, symlink } from '../../support/image.js';
import { elfFor, OTHER_SYSTEMS, shellRoot } from '../../support/made-programs.js';
import { verifyPlatform } from '../../support/verify.js';

const [native, foreign] = [elfFor('arm64'), elfFor('amd64')];
const UNCLEAR = 'notice start-unclear';
const script = (text) => `#!/bin/sh\n${text}\n`;

function verifyStart(text, files, { config, ...request } = {}) {
  const layers = [shellRoot('arm64'), { start: script(text), ...files }];
  return verifyPlatform({ platform: 'arm64', layers, config: { Entrypoint: ['/start'], ...config } }, request);
}

const many = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');
const OVERLAY = { init: script('exec s6-overlay-suexec'), 'package/admin/s6-overlay/x': '' };
const SERVICE = { ...OVERLAY, 'etc/s6-overlay/s6-rc.d/web/run': script('exec /srv/bin/app') };

describe.each([
  ['many calls of a function', `run() { "$@"; }\n${many(100, (n) => `run echo ${n}`)}\nrun /srv/bin/app`],
  [
    "a function's choice, as in sbt's launcher",
    'pick() { if [ -x /srv/bin/app ]; then echo /srv/bin/app; else echo java; fi; }\nexec "$(pick)"',
  ],
  ['a choice that returns early', 'pick() { [ -x /srv ] && echo /srv/bin/app && return; echo sh; }\nexec "$(pick)"'],
  ["a file's content, as in an Elixir release", 'exec "/srv/$(cut -d" " -f1 /srv/start_erl.data)/app"'],
  ['a variable that is set from outside', 'exec $WRAPPER /srv/bin/app'],
  ['the output of find', 'find /srv -type f | while read -r f; do "$f"; done'],
  [
    'a choice that another program prints',
    'pick() { if [ -d /srv ]; then ls /srv/bin/app; return; fi; echo sh; }\nexec "$(pick)"',
  ],
  ['a search with a default', 'APP=$(find /srv -name app)\nexec "${APP:-sh}"'],
  ['a line that is read', 'APP=sh\nread -r APP < /etc/app\nexec $APP'],
  ['a here-document', 'sh <<E\n/srv/bin/app\nE'],
  ['a pipe into a shell', 'echo "$SETUP" | sh'],
  ['a script that is written first', 'echo "$SETUP" > /tmp/setup\nsh /tmp/setup'],
  ['a script that is added to', 'echo "$SETUP" >> /setup\n. /setup', { setup: script(':') }],
  ['a link that replaces a program', 'ln -sf /srv/bin/a* /bin/server\nexec server', { 'bin/server': native }],
  [
    'a script that an unknown wrapper is given',
    'exec ddprof go',
    { 'bin/ddprof': native, 'bin/go': script('/srv/bin/app') },
  ],
  ['a start script in Python', 'exec /entrypoint.py', { 'entrypoint.py': '#!/bin/python\n', 'bin/python': native }],
  ['one that is given to Node', 'exec node docker-entrypoint.js', { 'bin/node': native }],
  ['chroot', 'exec chroot /srv /bin/app', { 'bin/chroot': native }],
  ['a subshell that reads a file', '(sh) < /etc/commands'],
  ["a launcher's unknown option", 'exec env -C /srv/bin ./app'],
  ['xargs', 'ls /srv/bin/* | xargs -n1 env', { 'bin/xargs': native }],
  [
    'a configuration that is written for supervisord',
    'envsubst < /template > /etc/conf.d/a.conf\nexec supervisord',
    { 'bin/supervisord': native, 'etc/supervisord.conf': notExecutable('[include]\nfiles=conf.d/*.conf') },
  ],
  ['a copy', 'cp /srv/bin/a* /tmp/run\nexec /tmp/run'],
  ['a file that is not read', '. /etc/settings', { 'etc/settings': notExecutable('exec /srv/bin/app') }],
  [
    'too many values',
    `A=sh\n${many(80, (n) => `[ -f /${n} ] && A=/bin/../bin/${'./'.repeat(n)}sh`)}\n[ -f /x ] && A=/srv/bin/app\n$A`,
  ],
  ['the end of a long script', `${'# padding\n'.repeat(15_000)}exec /srv/bin/app`],
  ['run-parts', 'exec run-parts /srv/bin', { 'bin/run-parts': native }],
  ["a workspace's script", 'exec npm -w api start', { 'bin/npm': native }],
  [
    "a service in s6-overlay's older kind of list",
    'exec /init',
    { ...SERVICE, 'etc/s6-overlay/s6-rc.d/user/contents': notExecutable('web') },
  ],
])('a program that is started through %s', (_, text, files) => {
  test('is refused if it is foreign', async () => {
    const { summary } = await verifyStart(text, { ...files, 'srv/bin/app': foreign });
    expect(summary).toEqual([UNCLEAR, 'error foreign-entrypoint /srv/bin/app']);
  });

  test('passes --strict if it is native, and the report says what was not followed', async () => {
    const report = await verifyStart(text, { ...files, 'srv/bin/app': native }, { strict: true });
    expect(report).toMatchObject({ ok: true, summary: [UNCLEAR] });
  });
});

// Each of these is past what the following of scripts knows. None needs a rule of its own.
test.each([
  ['exec ddprof -S web /srv/bin/app'],
  ['start-stop-daemon --start --exec=/srv/bin/app'],
  ['python -c "import os; os.execv(\'/srv/bin/app\', [])"'],
  ['cd /srv; exec ddprof bin/app'],
  ['exec /srv/cur*/app', { 'srv/current': symlink('bin') }],
  ['exec su app <<E\n/srv/bin/app\nE'],
  ['exec /srv/b*/a?p'],
  ['exec ~/bin/app'],
  ['cd /srv/bin; cd /tmp; cd -; exec ./app'],
  ['[ -d /srv ] && PATH=/srv/bin:$PATH; exec app', { 'bin/app': native }],
  ['PATH=$(cat /etc/path):$PATH; exec app', { 'bin/app': native }],
  ['bye() { /srv/bin/app; }; trap bye EXIT'],
  ['alias go=/srv/bin/app\ngo'],
  ['if [ -d /srv ]; then go() { /srv/bin/app; }; else go() { sh; }; fi; go'],
  ['f() { local B=sh; }; B=/srv/bin/app; f; exec $B'],
  ['B=sh; unset B; exec ${B:-/srv/bin/app}'],
  ['C=true; for i in 1 2; do $C; C=/srv/bin/app; done'],
  ['n=$(( $(/srv/bin/app) + 1 ))'],
  ['cat <<E\n$(/srv/bin/app)\nE'],
  ['shift $((OPTIND - 1)); exec "$@"', {}, { Cmd: ['-v', '/srv/bin/app'] }],
])('a foreign program that is named, though not seen to run, is refused: %j', async (...[text, others, config]) => {
  const files = { 'srv/bin/app': foreign, 'bin/ddprof': native, ...others };
  const { summary, findings } = await verifyStart(text, files, { config });
  expect(summary).toEqual(expect.arrayContaining([UNCLEAR, 'error foreign-entrypoint /srv/bin/app']));
  expect(findings.find(({ code }) => code === 'start-unclear').message).toContain('names /srv/bin/app');
});

test.each([
  'SOURCE=/srv/bin/app; cp "$SOURCE" /out/',
  'log() { printf "%s" "$1"; }; log "serving /srv/bin/app"',
  'gosu app chown app /srv/bin/app',
  '/publish /srv/bin/app',
  'export DOWNLOAD=/srv/bin/app',
  'server --user app --root /srv/bin --log "/srv/bin/$NAME"',
  'cd /opt; ./app',
  'server --home /app --templates ./app',
  'server < /srv/bin/app > /out/app',
  'B=/srv/bin/app; case $(uname -m) in aarch64) B=server;; esac; $B',
  'set -e; if uname -m | grep -q x86; then /srv/bin/app; fi',
  'if uname -m | grep -q x86; then exec ddprof /srv/bin/app; fi',
  'cp /defaults/* "$DATA"; echo started > "$LOG"',
  '[ -f /run/secrets/env ] && echo found',
  'set -- server "$@"; [ "$(id -u)" = 0 ] && exec gosu app "$0" "$@"',
])('a foreign program that nothing runs only warns after %j', async (text) => {
  const files = {
    'srv/bin/app': foreign,
    'bin/server': native,
    'bin/gosu': native,
    'opt/app': native,
    publish: script('cp "$1" /out'),
  };
  expect((await verifyStart(`${text}\nexec server`, files)).summary).toEqual(['warning foreign-file /srv/bin/app']);
});

test.each([
  'if grep -q avx2 /proc/cpuinfo; then exec /srv/bin/app --avx2; else exec /srv/bin/app; fi',
  'if [ "$(getconf LONG_BIT)" = 64 ]; then exec /srv/bin/app; fi; exit 1',
  'uname -m | grep -q armv6 && exit 0\nset -e; cp /a /b\nexec env /srv/bin/app',
  '[ "$MODE" = universal ] && exec /srv/bin/app -u; exec /srv/bin/app',
])('a test of the machine excuses nothing if it leaves nothing native to run: %j', async (text) => {
  const { summary } = await verifyStart(text, { 'srv/bin/app': foreign });
  expect(summary).toEqual([UNCLEAR, 'error foreign-entrypoint /srv/bin/app']);
});

test('where the start is unclear, a foreign program is refused if the script may make it executable', async () => {
  const { summary } = await verifyStart('chmod +x "$APP"; exec "$APP"', { 'srv/app': notExecutable(foreign) });
  expect(summary).toEqual([UNCLEAR, 'error foreign-entrypoint /srv/app']);
});

test.each([
  ['an npm package owns it', { 'app/node_modules/a/tool': foreign }, 'warning'],
  ['a gem owns it', { 'usr/local/bundle/gems/a-1.0/exe/tool': foreign }, 'warning'],
  [
    'dpkg has installed it, through a link',
    {
      'usr/lib/a/tool': foreign,
      lib: symlink('usr/lib'),
      'var/lib/dpkg/info/a.list': notExecutable('/lib/a\n/lib/a/tool\n'),
    },
    'warning',
  ],
  [
    'apk has installed it',
    { 'opt/tool': foreign, 'lib/apk/db/installed': notExecutable('P:a\nF:opt\nR:tool\n') },
    'warning',
  ],
  [
    "it is a package's, in pnpm's store too",
    { 'a/ab-exec': foreign, 'node_modules/a/tool': hardlink('a/ab-exec') },
    'warning',
  ],
  ['it is not executable', { 'downloads/tool': notExecutable(foreign) }, 'warning'],
  ['it is a helper for Windows', { 'opt/tomcat/bin/service.exe': OTHER_SYSTEMS.windows }, 'warning'],
  ['it has a counterpart', { 'opt/x64/tool': foreign, 'opt/arm64/tool': native }],
  ['it is test data', { 'src/testdata/tool': foreign }],
])('where the start is unclear, a foreign program passes if %s', async (...[, files, severity]) => {
  const { findings } = await verifyStart('exec "$APP"', files);
  expect(findings.map((each) => each.severity)).toEqual([severity ?? [], 'notice'].flat());
});

test.each([
  [
    'a test of something else than the CPU',
    'if [ "$CLOUD_PLATFORM" = heroku ]; then exec /srv/bin/app -p; else exec /srv/bin/app; fi',
  ],
  ['a case of something else', 'case $DEPLOY_ARCHITECTURE in cluster) exec /srv/bin/app;; esac'],
  ["a test of the host's name", '[ "$(uname -n)" = web ] && exec /srv/bin/app'],
  ['an option that the machine chooses', 'O=-a; uname -m | grep -q arm && O=-b\n/srv/bin/app $O &\nexec sh'],
  ['a script that is run twice', 'B=sh /go; B=/srv/bin/app /go', { go: script('$B') }],
  ['a function that is called twice', 'go() { "$BIN"; }\nBIN=sh; go\nBIN=/srv/bin/app; go'],
  ['a default for what may be unset', 'BIN=$OVERRIDE\nexec "${BIN:-/srv/bin/app}"', {}, [UNCLEAR]],
  [
    "s6-overlay's own directory of bundles",
    'exec /init',
    { ...SERVICE, 'etc/s6-overlay/user-bundles.d/user/contents.d/web': '' },
  ],
])('a foreign program is seen to start behind %s', async (...[, text, files, notices = []]) => {
  const { summary } = await verifyStart(text, { ...files, 'srv/bin/app': foreign });
  expect(summary).toEqual([...notices, 'error foreign-entrypoint /srv/bin/app']);
});

test.each([
  'if [ ! -e /lib/ld-linux-aarch64.so.1 ]; then exec /srv/bin/app; fi',
  'if [[ -d /lib/x86_64-linux-gnu ]]; then exec /srv/bin/app; fi',
  'if [[ $ARCH == amd64 || $ARCH == x86_64 ]]; then exec /srv/bin/app; fi; exec sh',
  'if echo "$ARCH" | grep -q x86; then exec /srv/bin/app; else exec sh; fi',
  'case $OSTYPE in darwin*) exec /srv/bin/app;; esac',
  'exec qemu-system-x86_64 -kernel /srv/bin/app',
])('`%s` is not taken to start a foreign program', async (text) => {
  const files = { 'srv/bin/app': foreign, 'lib/ld-linux-aarch64.so.1': native, 'bin/qemu-system-x86_64': native };
  expect((await verifyStart(text, files)).summary).toEqual(['warning foreign-file /srv/bin/app']);
});

describe('a script that looks for a loader to tell the machine', () => {
  const text = 'if [ -e /lib/ld-linux-aarch64.so.1 ]; then exec /opt/app-arm; fi; exec /opt/app';
  const programs = { 'opt/app': foreign, 'opt/app-arm': native };

  test('passes where it finds it', async () => {
    expect((await verifyStart(text, { ...programs, 'lib/ld-linux-aarch64.so.1': native })).summary).toEqual([]);
  });

  test('fails where it does not', async () => {
    expect((await verifyStart(text, programs)).summary).toEqual(['error foreign-entrypoint /opt/app']);
  });
});

test.each([
  ['one foreign program', { app: foreign }, ['error foreign-program /app']],
  ['one that has lost its mode', { app: notExecutable(foreign) }, ['error foreign-program /app']],
  ['a native one beside it', { app: foreign, other: native }, ['warning foreign-file /app']],
  ['firmware', { 'firmware/app': foreign }, []],
])('an image with no command and %s', async (_, files, expected) => {
  expect((await verifyPlatform({ platform: 'arm64', layers: [files] })).summary).toEqual(expected);
});

test.each([
  ['app:app', true],
  ['app:12', true],
  ['7', true],
  ['app:nosuchgroup', false],
  ['0:nosuchgroup', false],
  ['nobody', false],
])('USER %s can start: %s', async (User, ok) => {
  const files = { 'etc/passwd': notExecutable('app:x:5:5::/:\n'), 'etc/group': notExecutable('app:x:5:\n') };
  expect(await verifyStart('echo', files, { config: { User } })).toMatchObject({
    ok,
    codes: ok ? [] : ['user-missing'],
  });
});
