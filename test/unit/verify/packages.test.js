// Packages laid out as their installers leave them. `npm run test:packages` tries the real ones.
import { directoryWith } from '../../support/files.js';
import { layoutOf, makeImage, notExecutable, symlink } from '../../support/image.js';
import { jarOf } from '../../support/jar.js';
import { elfFor, shellRoot, glibcSet, OTHER_SYSTEMS } from '../../support/made-programs.js';
import { verifyAlone, verifyPlatform } from '../../support/verify.js';

const [native, foreign] = [elfFor('arm64'), elfFor('amd64')];
const [arm64, amd64, others] = [glibcSet('arm64'), glibcSet('amd64'), OTHER_SYSTEMS];
const root = {
  ...shellRoot('arm64'),
  'usr/bin/node': arm64.program,
  [arm64.loaderPath]: arm64.loader,
  'lib/libc.so.6': arm64.libc,
};
const SITE = 'usr/lib/python3/site-packages';
const MODULES = 'app/node_modules';

const renamed = (file, from, to) => Buffer.from(file.toString('latin1').replaceAll(from, to), 'latin1');
const addon = renamed(arm64.library, 'libbz2.so.1.0', 'libc.so.6\0\0\0\0');
const forMusl = renamed(addon, 'libc.so.6', 'libc.so\0\0');
const inside = (directory, files) =>
  Object.fromEntries(Object.entries(files).map(([name, file]) => [`${directory}/${name}`, file]));
const npm = (name, manifest, files) =>
  inside(`${MODULES}/${name}`, { 'package.json': notExecutable(JSON.stringify(manifest)), ...files });
const esbuild = (cpu, program) =>
  npm(`@esbuild/linux-${cpu}`, { os: ['linux'], cpu: [cpu] }, { 'bin/esbuild': program });
const sharp = (system, libc, module) =>
  npm(`@img/sharp-${system}-arm64`, { cpu: ['arm64'], libc: [libc] }, { 'sharp.node': module });
const wheel = (tag, files) =>
  inside(SITE, {
    'a-1.dist-info/WHEEL': notExecutable(`Wheel-Version: 1.0\nTag: py3-none-${tag}\n`),
    'a-1.dist-info/RECORD': notExecutable(
      Object.keys(files)
        .map((name) => `${name},sha256=x,1\n`)
        .join(''),
    ),
    ...files,
  });
const script = (text) => `#!/bin/sh\n${text}\n`;

async function kindsOf(files, config = { Cmd: ['sh'] }) {
  const { findings } = await verifyPlatform({ platform: 'arm64', compression: 'none', layers: [root, files], config });
  return findings.map(({ severity, code }) => `${severity} ${code}`).join(', ');
}

test.each([
  ["another platform's helper program", esbuild('x64', foreign), 'error foreign-module'],
  ['the same beside its counterpart', { ...esbuild('x64', foreign), ...esbuild('arm64', native) }, ''],
  [
    'the same beside a package for a rare system',
    { ...npm('@esbuild/openharmony-x64', { cpu: ['x64'] }, { esbuild: foreign }), ...esbuild('arm64', native) },
    '',
  ],
  ['a module for musl', sharp('linuxmusl', 'musl', forMusl), 'error foreign-module'],
  ['the same beside one for glibc', { ...sharp('linuxmusl', 'musl', forMusl), ...sharp('linux', 'glibc', addon) }, ''],
  [
    'a module for a later glibc',
    npm('a', {}, { 'a.node': renamed(addon, 'GLIBC_2.17', 'GLIBC_2.99') }),
    'error library-missing',
  ],
  [
    'modules that lack a library',
    npm('a', {}, { 'a.node': arm64.library, 'b.node': arm64.library }),
    'warning library-missing',
  ],
  [
    'prebuilds named by their C library',
    inside(`${MODULES}/a/prebuilds`, { 'linuxglibc-x64/receiver': foreign, 'linuxglibc-arm64/receiver': native }),
    '',
  ],
  [
    'a portable wheel with helpers for others',
    wheel('any', { 'a/c.cp310-win_amd64.pyd': others.windows, 'a/attach_linux_amd64.so': amd64.library }),
    '',
  ],
  [
    'a portable wheel with a program for one machine',
    wheel('any', { 'a/linux/manager': foreign }),
    'warning foreign-file',
  ],
  [
    "another platform's wheel of a program",
    wheel('manylinux_2_17_x86_64', { 'a/bin/tool': foreign }),
    'error foreign-module',
  ],
  [
    'a wheel that is tagged wrongly',
    wheel('linux_aarch64', { [`a/${amd64.extensionName}`]: amd64.library }),
    'error foreign-module',
  ],
  [
    'a JAR for each platform',
    { 'x.jar': jarOf({ 'libe_x86_64.so': amd64.library }), 'a.jar': jarOf({ 'libe_aarch_64.so': addon }) },
    '',
  ],
  ['a JAR that is an error page', { 'a.jar': notExecutable('<html>') }, 'warning archive-unread'],
  [
    ".NET's runtimes",
    inside('app/runtimes', {
      'linux-x64/native/libe.so': amd64.library,
      'linux-arm64/native/libe.so': addon,
      'win-x64/native/sni.dll': others.windows,
    }),
    '',
  ],
  [
    'the same without this platform',
    { 'app/runtimes/linux-x64/native/libe.so': amd64.library },
    'warning foreign-library',
  ],
])('an image with %s', async (_, files, expected) => {
  expect(await kindsOf(files)).toBe(expected);
});

const REFUSED = 'error foreign-entrypoint';
const OVERLAY = { init: script('exec s6-overlay-suexec'), 'package/admin/s6-overlay/x': '' };
const RC = 'etc/s6-overlay/s6-rc.d';
const MANIFEST = { 'srv/package.json': notExecutable('{"scripts": {"web": "./server", "idle": "echo"}}') };
const cuda = renamed(arm64.program, '\0ld-linux-aarch64.so.1', '\0libcuda.so.1'.padEnd(22, '\0'));

test.each([
  ['yarn', ['yarn', '--cwd', '/srv', 'web'], { ...MANIFEST, 'bin/yarn': script('') }, REFUSED],
  ['pnpm', ['pnpm', '-C', '/srv', 'run', 'web'], { ...MANIFEST, 'bin/pnpm': native }, REFUSED],
  [
    'pnpm, for another script',
    ['pnpm', '-C', '/srv', 'idle'],
    { ...MANIFEST, 'bin/pnpm': native },
    'warning foreign-file',
  ],
  [
    "s6-overlay's old layout",
    ['/init'],
    { ...OVERLAY, 'etc/services.d/a/run': notExecutable(script('/srv/server')) },
    REFUSED,
  ],
  [
    "s6-overlay's new layout",
    ['/init'],
    { ...OVERLAY, [`${RC}/user/contents.d/a`]: '', [`${RC}/a/run`]: script('/srv/server') },
    REFUSED,
  ],
  [
    's6-overlay, for a service that is off',
    ['/init'],
    { ...OVERLAY, [`${RC}/a/run`]: script('/srv/server') },
    'warning foreign-file',
  ],
  ['box64', ['/start'], { start: script('exec box64 /srv/server'), 'bin/box64': native }, ''],
])('a foreign server and %s', async (_, Cmd, files, expected) => {
  expect(await kindsOf({ 'srv/server': foreign, ...files }, { Cmd })).toBe(expected);
});

test.each([
  ['a driver library', { app: cuda }, 'warning library-missing'],
  [
    'a Git LFS pointer',
    { app: 'version https://git-lfs.github.com/spec/v1\noid sha256:0\n' },
    'error entrypoint-invalid',
  ],
  ['an interpreter that env does not find', { app: '#!/usr/bin/env bash\n' }, 'error interpreter-missing'],
  [
    'a program that is downloaded first',
    { app: script('wget -O /x http://host/x\nexec /x'), x: '<html>' },
    'notice start-unclear',
  ],
  [
    'a broken program behind a test',
    { app: script('if [ -x /x ]; then exec /x; fi\nexec sh'), x: notExecutable(native) },
    '',
  ],
  [
    'a broken program after a subcommand',
    { app: script('[ "$0" = sh ] && exec sh\nexec /x'), x: '<html>' },
    'error entrypoint-invalid',
  ],
  ['a command that is a directory', { 'app/x': symlink('y') }, 'error entrypoint-invalid'],
])('starting %s', async (_, files, expected) => {
  expect(await kindsOf(files, { Cmd: ['/app'] })).toBe(expected);
});

test('a native package that only one platform has is a warning', async () => {
  const layout = layoutOf(
    await makeImage([{ platform: 'amd64', layers: [esbuild('x64', foreign)] }, { platform: 'arm64' }]),
  );
  const { summary } = await verifyAlone(directoryWith(layout));
  expect(summary).toEqual([`warning platforms-differ /${MODULES}/@esbuild/linux-x64`]);
});
