import { notExecutable, symlink } from '../../support/image.js';
import { elfFor, glibcSet, shellRoot } from '../../support/made-programs.js';
import { verifyPlatform } from '../../support/verify.js';

async function summaryOf(platform, files, config) {
  const layers = [shellRoot(platform), files];
  return (await verifyPlatform({ platform, layers, config: { Cmd: ['/app'], ...config } })).summary;
}

const native = elfFor('arm64');
const { program, loaderPath } = glibcSet('arm64');
const withCapabilities = (hex) => ({
  content: native,
  pax: { 'SCHILY.xattr.security.capability': Buffer.from(hex.padEnd(40, '0'), 'hex').toString('latin1') },
});
const packed = Buffer.from(native).fill('UPX!', 236, 240);
const PRELOAD = '/usr/lib/x86_64-linux-gnu/libjemalloc.so.2';

test.each([
  ['is packed', { app: packed }, 'program-packed /app'],
  [
    "is for glibc, on a link to musl's loader",
    { app: program, 'lib/ld-musl-aarch64.so.1': native, [loaderPath]: symlink('ld-musl-aarch64.so.1') },
    'libc-mismatch /app',
  ],
  [
    'has a library for 4K pages beside it',
    { app: native, 'lib/liba.so': elfFor('arm64', { alignment: 4096 }) },
    'page-size /lib/liba.so',
  ],
  ['demands cap_net_admin', { app: withCapabilities('010000020010') }, 'capability-needed /app'],
  ['is only permitted cap_net_admin', { app: withCapabilities('000000020010') }],
  ['demands cap_net_bind_service, which it gets', { app: withCapabilities('010000020004') }],
  [
    "is given another platform's library to preload",
    { app: native },
    `preload-missing ${PRELOAD}`,
    { Env: [`LD_PRELOAD=${PRELOAD}`] },
  ],
  [
    'is a script that preloads it',
    { app: `#!/bin/sh\nexport LD_PRELOAD=${PRELOAD}\nexec sh` },
    `preload-missing ${PRELOAD}`,
  ],
  ['is a script that looks for it first', { app: `#!/bin/sh\n[ -n "$A" ] && export LD_PRELOAD=${PRELOAD}\nexec sh` }],
  [
    'is given its own library to preload',
    { app: native, 'lib/a.so': notExecutable(native) },
    undefined,
    { Env: ['LD_PRELOAD=/lib/a.so'] },
  ],
])('an arm64 command that %s', async (...[, files, warning, config]) => {
  expect(await summaryOf('arm64', files, config)).toEqual(warning ? [`warning ${warning}`] : []);
});

test.each([
  ['amd64', 1, []],
  ['amd64', 2, ['notice cpu-level /app']],
  ['amd64', 3, ['warning cpu-level /app']],
  ['amd64/v3', 3, []],
  ['amd64/v3', 4, ['warning cpu-level /app']],
])('on %s, a program whose notes ask for level %d', async (platform, level, expected) => {
  const note = Buffer.from(
    `040000001000000005000000474e5500028000c0040000000${(2 ** level - 1).toString(16)}000000`,
    'hex',
  );
  expect(await summaryOf(platform, { app: elfFor('amd64', { note }) })).toEqual(expected);
});

test.each([
  ["a dynamic program, as Debian's armel postgres is", { loader: '/bin/busybox', flags: 0x200 }, []],
  ['a static one for software floating point', { flags: 0x200 }, []],
  ['a static one for hardware floating point', { flags: 0x400 }, ['error foreign-entrypoint /app']],
])('in an arm/v6 image, attributes that say v8 in %s', async (_, options, expected) => {
  const trailer = 'A\x20\0\0\0aeabi\0\x01\x16\0\0\0\x06\x0e';
  expect(await summaryOf('arm/v6', { app: elfFor('arm', { ...options, trailer }) })).toEqual(expected);
});
