// Each verdict here is confirmed by starting a container of the image.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { cli, expectExit } from '../../support/cli.js';
import { deriveImage, startContainer } from '../../support/derived-image.js';
import { directoryWith } from '../../support/files.js';
import { notExecutable, symlink } from '../../support/image.js';
import { jarOf } from '../../support/jar.js';
import { removeHandlers } from '../../support/lab.js';
import { busybox, glibcFiles } from '../../support/programs.js';
import { verifyAlone } from '../../support/verify.js';

const glibc = { amd64: await glibcFiles('amd64'), arm64: await glibcFiles('arm64') };
const { program, library } = glibc.amd64;
// No handler is installed for it, so it fails here as a foreign program does anywhere.
const foreign = await busybox('s390x');
const env = { XDG_CACHE_HOME: directoryWith() };
const OK = '#!/bin/sh\necho ok\n';
const SITE = 'usr/local/lib/python3.13/dist-packages';

/** A file with one of its strings changed for another of the same length. */
const renamed = (file, from, to) => Buffer.from(file.toString('latin1').replaceAll(from, to), 'latin1');
/** It needs libq.so.6, which is the C library under another name. */
const needy = renamed(program, 'libc.so.6', 'libq.so.6');
const LIBQ = { 'opt/lib/libq.so.6': symlink('/usr/lib/x86_64-linux-gnu/libc.so.6') };
const script = (text) => ({ start: `#!/bin/sh\n${text}\n` });

async function expectVerdict(base, files, config, { finds = [], fails, until }) {
  const image = await deriveImage(base, { amd64: { layers: [files], config } });
  const { summary } = await verifyAlone(image, { env });
  const { exitCode, output } = await startContainer(image, 'amd64', { until });
  expect({ summary, failed: exitCode !== 0, output }).toEqual({
    summary: finds,
    failed: !!fails,
    output: expect.stringMatching(fails ?? ''),
  });
}

describe('on one platform of two', () => {
  beforeAll(async () => {
    removeHandlers();
    expectExit(await cli(['binfmt', 'install', 'arm64']), 0);
  });

  const { program: own } = glibc.arm64;
  test.each([
    ['is not executable', notExecutable(OK), 'entrypoint-denied', /permission denied/],
    ['is an empty file', '', 'entrypoint-invalid', /exec format error/],
    ['is a web page or an error message', 'Not Found', 'entrypoint-invalid', /exec format error/],
    ['is not in the image', undefined, 'entrypoint-missing', /no such file/],
    ['needs libq.so.6', renamed(own, 'libc.so.6', 'libq.so.6'), 'library-missing', /libq.so.6: cannot open/],
    ['needs GLIBC_2.99', renamed(own, 'GLIBC_2.34', 'GLIBC_2.99'), 'library-missing', /GLIBC_2.99' not found/],
  ])('an entrypoint that %s is refused', async (words, app, code, output) => {
    const config = { Entrypoint: ['/app'], Cmd: [] };
    const layers = app === undefined ? [] : [{ app }];
    const image = await deriveImage('debian', {
      amd64: { layers: [{ app: program }], config },
      arm64: { layers, config },
    });
    const message = expect.stringMatching(new RegExp(`which ${words}.* It works on linux/amd64`));
    expect(await verifyAlone(image, { env })).toMatchObject({
      exitCode: 4,
      findings: [{ code, platform: 'linux/arm64', path: '/app', message }],
    });
    expect(await verifyAlone(image, { env, allowForeign: ['/app'] })).toMatchObject({ ok: true, findings: [] });
    expect((await startContainer(image, 'arm64')).output).toMatch(output);
  });

  test("a JAR with only the other's library is a warning that names both", async () => {
    const inner = jarOf({ 'native/libz.so': library }, { streamed: true });
    const side = { layers: [{ 'app.jar': notExecutable(jarOf({ 'lib/z.jar': inner }, { stored: true })) }] };
    const image = await deriveImage('busybox', { amd64: side, arm64: side });
    const message = expect.stringMatching(
      /^\/app.jar!\/lib\/z.jar!\/native\/libz.so is an amd64 .* works on linux\/amd64/,
    );
    expect(await verifyAlone(image, { env })).toMatchObject({
      ok: true,
      findings: [{ code: 'foreign-library', message }],
    });
    const machine =
      'busybox unzip -q app.jar && busybox unzip -q lib/z.jar && busybox od -j18 -N1 -An -tu1 native/libz.so';
    expect(await startContainer(image, 'arm64', { command: ['sh', '-c', machine] })).toEqual({
      exitCode: 0,
      output: '  62',
    });
  });
});

const INVALID = ['error entrypoint-invalid /app'];
const DENIED = ['error entrypoint-denied /app'];
const UNLOADABLE = { finds: ['error library-missing /app'], fails: /libq.so.6: cannot open/ };
const [START, APP] = [{ Cmd: ['/start'] }, { Cmd: ['/app'] }];

test.each([
  ['text without `#!`', { app: 'echo ok' }, APP, { finds: INVALID, fails: /exec format/ }],
  ['the same through a shell', { app: 'echo ok' }, { Cmd: ['sh', '-c', '/app'] }, {}],
  ['an archive through env', { app: gzipSync(program) }, { Cmd: ['env', '/app'] }, { finds: INVALID, fails: /./ }],
  ['half a program', { app: program.subarray(0, 9000) }, APP, { finds: INVALID, fails: /^/ }],
  [
    "root's script, as a user",
    { app: { mode: 0o700, content: OK } },
    { ...APP, User: 'nobody' },
    { finds: DENIED, fails: /denied/ },
  ],
  [
    "root's program, as a user",
    { app: { mode: 0o700, content: program } },
    { ...APP, User: '7' },
    { finds: ['notice entrypoint-denied /app'] },
  ],
  [
    "the group's program",
    { app: { mode: 0o750, gid: 65534, content: program } },
    { Cmd: ['env', '/app'], User: 'nobody' },
    {},
  ],
  ['a script that sets the mode first', { ...script('chmod +x /a*\nexec /app'), app: notExecutable(OK) }, START, {}],
  [
    'a script that does not',
    { ...script('set -e\n/app\necho done'), app: notExecutable(OK) },
    START,
    { finds: DENIED, fails: /denied/ },
  ],
  [
    'a failure that a script ignores',
    { ...script('/app || true'), app: needy },
    START,
    { finds: ['warning library-missing /app'] },
  ],
  ['a library off the path', { app: needy, ...LIBQ }, APP, UNLOADABLE],
  ['a path from the config', { app: needy, ...LIBQ }, { ...APP, Env: ['LD_LIBRARY_PATH=/opt/lib'] }, {}],
  [
    'a path from a script',
    { ...script('export LD_LIBRARY_PATH=/opt/lib${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}\n/app'), app: needy, ...LIBQ },
    START,
    {},
  ],
  [
    "another command's path",
    { ...script('LD_LIBRARY_PATH=/opt/lib true\nexec /app'), app: needy, ...LIBQ },
    START,
    UNLOADABLE,
  ],
  [
    'a path from an unread file',
    {
      ...script('. /settings\nexec /app'),
      settings: notExecutable('export LD_LIBRARY_PATH=/opt/lib'),
      app: needy,
      ...LIBQ,
    },
    START,
    { finds: ['notice start-unclear'] },
  ],
  [
    'a library that a script copies',
    { ...script('cp -P /opt/lib/* /tmp\nLD_LIBRARY_PATH=/tmp exec /app'), app: needy, ...LIBQ },
    START,
    {},
  ],
  [
    'a command that is absent everywhere',
    {},
    APP,
    { finds: ['warning entrypoint-missing /app'], fails: /no such file/ },
  ],
])('%s', (_, ...rest) => expectVerdict('debian', ...rest));

describe('a foreign server', () => {
  const finds = ['error foreign-entrypoint /srv/server'];
  const fails = /exec format error|ENOEXEC/i;
  const server = { 'srv/server': foreign };
  const run = (text) => ({ ...server, 'etc/services.d/web/run': text });
  const supervisor = {
    ...server,
    'etc/supervisor/conf.d/web.conf': notExecutable(
      '[program:web]\ncommand=%(ENV_ROOT)s/server\nstdout_logfile=/dev/fd/1\nstdout_logfile_maxbytes=0\nredirect_stderr=true',
    ),
  };

  test.each([
    [
      's6 and execline',
      run('#!/usr/bin/execlineb -P\nfdmove -c 2 1\ncd /srv\n./server'),
      { Cmd: ['s6-svscan', '/etc/services.d'] },
    ],
    ['runit', run('#!/bin/sh\nexec chpst -u nobody /srv/server'), { Cmd: ['runsvdir', '-P', '/etc/services.d'] }],
    ['supervisord', supervisor, { Cmd: ['supervisord', '-n'], Env: ['ROOT=/srv'] }],
  ])('under %s is refused', (_, files, config) =>
    // A supervisor never gives up.
    expectVerdict('services', files, config, { finds, fails, until: fails }),
  );

  test('under npm is refused', () => {
    const manifest = JSON.stringify({ scripts: { start: 'npm run serve', serve: 'NODE_ENV=production server' } });
    const files = {
      ...server,
      'srv/package.json': notExecutable(manifest),
      'srv/node_modules/.bin/server': symlink('../../server'),
    };
    return expectVerdict('node', files, { WorkingDir: '/srv', Cmd: ['npm', 'start'] }, { finds, fails });
  });

  test('that a script gives to an emulator passes', () => {
    const files = { 'srv/busybox': foreign, 'usr/bin/qemu-s390x': readFileSync('/usr/bin/qemu-s390x') };
    return expectVerdict('debian', { ...files, ...script('exec qemu-s390x /srv/busybox true') }, START, {});
  });
});

test('a Python extension for musl is refused on glibc', () => {
  const files = { [`${SITE}/_bz2.abi3.so`]: renamed(library, 'libc.so.6', 'libc.so\0\0') };
  const config = { Cmd: ['python3', '-c', `import sys; sys.path[0] = '/${SITE}'; import _bz2`] };
  return expectVerdict('services', files, config, {
    finds: [`error foreign-module /${SITE}/_bz2.abi3.so`],
    fails: /libc.so: cannot open/,
  });
});
