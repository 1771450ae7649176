import { createHash } from 'node:crypto';
import {
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { execaSync } from 'execa';
import { directoryWith } from '../../support/files.js';

const SCRIPT = fileURLToPath(new URL('../../../src/core/acceleration/scripts/move/outputs.cjs', import.meta.url));
const ELF = Buffer.from('7f454c46020101'.padEnd(128, '0'), 'hex');
const BINARY = Buffer.from('PK\0\0 some binary file');
const NOISE = createHash('sha512').digest();
const TAR = Buffer.concat([NOISE, Buffer.alloc(193), Buffer.from('ustar')]);
const encoded = (bytes) => gzipSync(bytes).toString('base64');
const INSTALLED = {
  'app/node_modules/@db/linux-x64/package.json': '{ "name": "@db/linux-x64", "cpu": ["x64"] }',
  'app/node_modules/@db/linux-x64/tables.dat': 'native\0tables',
  'app/node_modules/maps/package.json': '{ "name": "maps" }',
  'app/node_modules/maps/world.dat': 'portable\0tables',
  'dev/.sources/0/public/guide.zip': 'from the\0context',
  'tmp/.keep': '',
  '.multiarch-build/.keep': '',
};

/** Gives what the script printed. */
function run(root, ...args) {
  const env = { MULTIARCH_BUILD_STAGE_ROOT: root };
  const { failed, stderr } = execaSync(process.execPath, [SCRIPT, ...args], { env, reject: false });
  expect(failed).toBe(stderr !== '');
  return stderr;
}

const onPosix = process.platform === 'win32' ? describe.skip : describe;

onPosix('check', () => {
  test('passes text, web formats, and binary files that came from the context or a portable package', () => {
    const root = directoryWith({
      ...INSTALLED,
      'app/dist/index.js': 'navigator.userAgent.includes("x64")',
      'app/dist/index.js.gz': gzipSync('text'),
      'app/dist/tables.js': `const separator = '\0', trie = "${encoded(Buffer.concat([NOISE, BINARY]))}"`,
      'app/dist/logo.svgz': gzipSync('<svg/>'),
      'app/dist/empty': '',
      'app/dist/logo.png': BINARY,
      'app/dist/guide-1a2b.zip': INSTALLED['dev/.sources/0/public/guide.zip'],
      'app/dist/world.dat': INSTALLED['app/node_modules/maps/world.dat'],
      'app/dist/.next/cache/0.pack': BINARY,
      'app/package-lock.json': '"@db/linux-x64"',
      'app/not-copied': ELF,
    });
    expect(run(root, 'check', '/app/dist', '/app/package*.json', '/absent*')).toBe('');
  });

  test.each([
    ['function.zip', BINARY, 'is in a format that may hold native code'],
    ['function.tar.gz', gzipSync(BINARY), 'is in a format that may hold native code'],
    ['tables.dat', INSTALLED['app/node_modules/@db/linux-x64/tables.dat'], 'is in a format'],
    ['tool.png', ELF, 'holds native code'],
    ['inlined.js', `atob("${ELF.toString('base64')}")`, 'holds native code'],
    ['hex.js', `Buffer.from("${ELF.toString('hex')}", "hex")`, 'holds native code'],
    ['layer.png', Buffer.from('PK\x03\x04\0'), 'is in a format'],
    ['packed.wasm', gzipSync(ELF), 'holds native code'],
    ['cached.js', Buffer.from('2806dec000', 'hex'), 'is in a format'],
    ['bytecode.js', Buffer.from('ff00fe', 'hex'), 'is in a format'],
    ['install.sh', `base64 -d <<E | tar xz\n${encoded(TAR).replace(/.{76}/g, '$&\n')}\nE`, 'is in a format'],
    ['unpack.js', `gunzip("${encoded(Buffer.concat([NOISE, ELF]))}")`, 'holds native code'],
    ['licenses.txt.gz', gzipSync('@db/linux-x64: MIT'), 'names @db/linux-x64'],
    ['server.js', 'require("@db/linux-arm64")', 'names @db/linux-arm64'],
    ['vendor/@db/linux-x64/index.js', '', 'belongs to a package for one CPU'],
    ['node_modules/maps/package.json', '{}', 'belongs to an installed package'],
  ])('refuses %s', (name, content, why) => {
    const root = directoryWith({ ...INSTALLED, [`app/dist/${name}`]: content });
    expect(run(root, 'check', '/app/d?s*')).toContain(why);
  });

  test('follows a link that COPY names', () => {
    const root = directoryWith({ 'out/tool': ELF });
    symlinkSync('out', join(root, 'dist'));
    expect(run(root, 'check', '/dist')).toContain('/out/tool holds native code');
  });
});

onPosix('record and keep', () => {
  function bundle(files, change) {
    const root = directoryWith({ ...INSTALLED, ...files });
    for (const path of Object.keys(files)) utimesSync(join(root, path), 1, 1);
    run(root, 'record', '/app');
    for (const [path, content] of Object.entries(change)) {
      if (content === null) rmSync(join(root, path), { recursive: true });
      else {
        mkdirSync(dirname(join(root, path)), { recursive: true });
        writeFileSync(join(root, path), content);
        utimesSync(join(root, path), 1, 1);
      }
    }
    return { root, refusal: run(root, 'keep', '/app') };
  }

  test('leave only what bundling wrote, and list what it removed', () => {
    const { root, refusal } = bundle(
      { 'app/helper': ELF, 'app/mode': 'test', 'app/old/a': '', 'app/out': '' },
      {
        'app/mode': 'live',
        'app/old': null,
        'app/out': null,
        'app/out/index.js': '',
        'app/node_modules/.cache/a': BINARY,
        'root/.npm/log': '',
      },
    );
    expect(refusal).toBe('');
    expect(readdirSync(join(root, 'app'), { recursive: true }).sort()).toEqual([
      'mode',
      'node_modules',
      'node_modules/.cache',
      'node_modules/.cache/a',
      'out',
      'out/index.js',
    ]);
    expect(readFileSync(join(root, '.multiarch-build/removed'), 'utf8')).toBe('/app/old\0/app/out\0');
  });

  test('keep both names of a hard link', () => {
    const root = directoryWith({ ...INSTALLED, 'app/index.html': '' });
    run(root, 'record', '/app');
    linkSync(join(root, 'app/index.html'), join(root, 'app/404.html'));
    expect([run(root, 'keep', '/app'), readdirSync(join(root, 'app'))]).toEqual(['', ['404.html', 'index.html']]);
  });

  test.each([
    [{ 'app/dist/helper': ELF }, '/app/dist/helper holds native code'],
    [{ 'srv/index.html': '' }, '/srv/index.html was changed by bundling, outside /app'],
  ])('refuse what cannot be repeated on the target', (change, why) => {
    expect(bundle({}, change).refusal).toContain(why);
  });
});
