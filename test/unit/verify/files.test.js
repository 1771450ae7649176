import { COMPRESSIONS, DIRECTORY, hardlink, notExecutable, symlink } from '../../support/image.js';
import { elfFor, shellRoot, glibcSet, OTHER_SYSTEMS } from '../../support/made-programs.js';
import { verifyPlatform } from '../../support/verify.js';

const [root, native, foreign] = [shellRoot('arm64'), elfFor('arm64'), elfFor('amd64')];
const [arm64, amd64, others] = [glibcSet('arm64'), glibcSet('amd64'), OTHER_SYSTEMS];
const SITE = 'usr/lib/python3/site-packages';
const MODULES = 'app/node_modules';

const verifyLayers = (layers, { config = { Cmd: ['sh'] }, steps, ...request } = {}) =>
  verifyPlatform({ platform: 'arm64', compression: 'none', layers: [root, ...layers], config, steps }, request);
const summaryOf = async (...layers) => (await verifyLayers(layers)).summary;

test.each([
  ['a foreign program on PATH', { 'usr/local/bin/kubectl': foreign }, 'foreign-program /usr/local/bin/kubectl'],
  ['a link on PATH to one', { 'opt/test/t': foreign, 'bin/t': symlink('/opt/test/t') }, 'foreign-program /opt/test/t'],
  ['a glibc program on a base without glibc', { 'bin/app': arm64.program }, 'loader-missing /bin/app'],
  [
    'a link to a loader that is gone',
    { 'bin/app': arm64.program, [arm64.loaderPath]: symlink('x') },
    'loader-missing /bin/app',
  ],
  ['a foreign loader', { 'bin/app': arm64.program, [arm64.loaderPath]: amd64.loader }, 'foreign-loader /bin/app'],
  ['a Node module', { [`${MODULES}/a/build/Release/a.node`]: notExecutable(amd64.library) }, 'foreign-module'],
  [
    'one that is named for the Mac',
    { [`${MODULES}/a/build/Release/a-darwin-x64.node`]: others.machO },
    'foreign-module',
  ],
  ['a Node module from a Mac', { [`${MODULES}/a/build/Release/a.node`]: others.machO }, 'foreign-module'],
  [
    "another platform's npm package",
    { [`${MODULES}/@img/sharp-linux-x64/sharp.node`]: amd64.library },
    'foreign-module',
  ],
  [
    "a Node module with only another package's counterpart",
    { [`${MODULES}/a/linux-x64/n.node`]: amd64.library, [`${MODULES}/b/linux-arm64/n.node`]: arm64.library },
    'foreign-module',
  ],
  ['a Python extension', { [`${SITE}/a/${amd64.extensionName}`]: amd64.library }, 'foreign-module'],
  ['a Python extension for the stable ABI', { [`${SITE}/a/_rust.abi3.so`]: amd64.library }, 'foreign-module'],
])('%s fails', async (_, files, expected) => {
  const { exitCode, summary } = await verifyLayers([files]);
  expect({ exitCode, summary }).toEqual({
    exitCode: 4,
    summary: expect.arrayContaining([expect.stringContaining(`error ${expected}`)]),
  });
});

test.each([
  [
    'a program with its loader behind a link',
    {
      'bin/a': arm64.program,
      lib: symlink('usr/lib'),
      [`usr/${arm64.loaderPath}`]: arm64.loader,
      'usr/lib/libc.so.6': arm64.libc,
    },
  ],
  ['test data', { 'src/elf/testdata/hello': foreign, [`${MODULES}/a/test/fixtures/a.node`]: amd64.library }],
  ['firmware', { 'lib/firmware/vendor/dsp.bin': foreign, 'usr/share/qemu/s390-ccw.img': foreign }],
  [
    'prebuilds for several platforms',
    {
      [`${MODULES}/a/prebuilds/linux-x64/node.napi.glibc.node`]: amd64.library,
      [`${MODULES}/a/prebuilds/darwin-x64+arm64/node.napi.node`]: others.universal,
      [`${MODULES}/a/prebuilds/win32-x64/node.napi.node`]: others.windows,
      [`${MODULES}/a/prebuilds/linux-arm64/node.napi.armv8.node`]: arm64.library,
    },
  ],
  [
    'an npm package for each platform',
    {
      [`${MODULES}/@swc/core-linux-x64-musl/swc.node`]: amd64.library,
      [`${MODULES}/@swc/core-linux-arm64-gnu/swc.node`]: arm64.library,
    },
  ],
  [
    'Python extensions for both',
    { [`${SITE}/${amd64.extensionName}`]: amd64.library, [`${SITE}/${arm64.extensionName}`]: arm64.library },
  ],
  ['a program on PATH for each platform', { 'usr/bin/tool-x86_64': foreign, 'usr/bin/tool-aarch64': native }],
  ["pip's launchers for Windows", { [`${SITE}/pip/_vendor/distlib/t64.exe`]: others.windows }],
  [
    "pnpm's modules, which only macOS and Windows need",
    {
      'opt/pnpm/dist/reflink.darwin-arm64-2HJ4WGO6.node': others.machO,
      'opt/pnpm/dist/reflink.win32-x64-msvc-J2TZHRQI.node': others.windows,
    },
  ],
  ["a Mac's file watcher", { [`${MODULES}/fsevents/fsevents.node`]: others.universal }],
  [
    "a cross toolchain's libraries",
    {
      'usr/bin/x86_64-linux-gnu-gcc': native,
      'usr/x86_64-linux-gnu/lib/ld-linux-x86-64.so.2': amd64.loader,
      'usr/lib/gcc-cross/x86_64-linux-gnu/14/libgomp.so.1': amd64.library,
      'usr/lib/x86_64-linux-gnu/libbz2.so.1': amd64.library,
    },
  ],
  [
    'a Java class, which starts like a Mach-O file',
    { 'bin/A': Buffer.from('cafebabe00000041'.padEnd(4000, '0'), 'hex') },
  ],
])('an image with %s passes with no warning', async (_, files) => {
  expect(await summaryOf(files)).toEqual([]);
});

test('a 32-bit module fails unless its interpreter is 32-bit too', async () => {
  const old = elfFor('arm/v7');
  const withNode = (node) => summaryOf({ 'usr/bin/node': node, 'app/addon.node': old });
  expect(await withNode(native)).toEqual(['error foreign-module /app/addon.node']);
  expect(await withNode(old)).toEqual([]);
});

test('a 32-bit program passes on its 64-bit platform, even under --strict', async () => {
  const report = await verifyLayers([{ 'bin/old': elfFor('arm/v7') }], {
    config: { Cmd: ['old'] },
    strict: true,
  });
  expect(report).toMatchObject({ ok: true, summary: ['notice entrypoint-32-bit /bin/old'] });
});

test.each([
  ['data only', [{ 'data/model.json': notExecutable('{}') }]],
  ['no layers', []],
  ['a program that it only lends to others', [{ 'usr/bin/tool': arm64.program }]],
])('an image of %s passes', async (_, layers) => {
  expect(await verifyPlatform({ platform: 'arm64', layers })).toMatchObject({ ok: true, findings: [] });
});

describe('layers', () => {
  const wrong = { 'usr/bin/tool': foreign };
  const FAILS = ['error foreign-program /usr/bin/tool'];

  test.each([
    ['replaced by a plain file', { 'usr/bin/tool': notExecutable('text') }, []],
    ['replaced', { 'usr/bin/tool': native }, []],
    ['deleted', { 'usr/bin/.wh.tool': '' }, []],
    ['deleted with its directory', { './usr/.wh.bin': '' }, []],
    ['hidden by an opaque directory', { 'usr/.wh..wh..opq': '' }, []],
    ['hidden by a link in place of its directory', { 'usr/bin': symlink('../bin') }, []],
    ['kept by a new entry for its directory', { 'usr/bin/': DIRECTORY }, FAILS],
    ['kept by the whiteout of a namesake', { 'bin/.wh.tool': '', 'usr/bin/.wh.to': '' }, FAILS],
    ['added again before the opaque mark', { ...wrong, 'usr/bin/.wh..wh..opq': '' }, FAILS],
  ])('a foreign program is %s', async (_, layer, expected) => {
    expect(await summaryOf(wrong, layer)).toEqual(expected);
  });

  test('a plain file can be linked to, deleted, and replaced by a program', async () => {
    const plain = { 'usr/bin/tool': notExecutable('text'), 'etc/a': notExecutable('text'), 'etc/b': hardlink('etc/a') };
    expect(await summaryOf(plain, wrong, { 'usr/bin/.wh.other': '' })).toEqual(FAILS);
    const report = await verifyLayers([plain, { 'etc/.wh.a': '' }], { config: { Cmd: ['/etc/a'] } });
    expect(report.codes).toEqual(['entrypoint-missing']);
  });

  test('a hard link keeps a program whose first name is deleted', async () => {
    const linked = { 'tmp/download': foreign, 'usr/bin/tool': hardlink('tmp/download') };
    expect(await summaryOf(linked, { '.wh.tmp': '' })).toEqual(FAILS);
  });

  test('a file that is written through a link lands where the link leads', async () => {
    expect(await summaryOf({ tools: symlink('../../usr/bin') }, { 'tools/tool': foreign })).toEqual(FAILS);
  });

  test.each(COMPRESSIONS)('are read with compression %s', async (compression) => {
    const layers = [
      root,
      { [`${'long/'.repeat(60)}tool`]: foreign, 'bin/tool': symlink(`/${'long/'.repeat(60)}tool`) },
    ];
    expect((await verifyPlatform({ platform: 'arm64', compression, layers })).codes).toEqual(['foreign-program']);
  });
});

describe('a finding', () => {
  test('names the platform, the path, what the file is, and the step that added it', async () => {
    const steps = [
      'ADD root.tar /',
      'RUN |1 TOKEN=hush /bin/sh -c wget https://example.com/t # buildkit',
      'RUN /bin/sh -c chmod +x /bin/t # buildkit',
    ];
    const { findings } = await verifyLayers([{ 'bin/t': notExecutable(foreign) }, { 'bin/t': foreign }], { steps });
    expect(findings).toEqual([
      {
        code: 'foreign-program',
        severity: 'error',
        message: '/bin/t is an amd64 program, which linux/arm64 cannot run. It is on PATH.',
        fix: expect.stringMatching(/^Download the target's own file.*--allow-foreign \/bin\/t/),
        platform: 'linux/arm64',
        path: '/bin/t',
        step: 'RUN wget https://example.com/t',
      },
    ]);
  });

  test('stands for all the files of a layer that has many with one fault', async () => {
    const files = Object.fromEntries([...'abcdefgh'].map((name) => [`usr/bin/${name}`, amd64.program]));
    const { findings } = await verifyLayers([files]);
    expect(findings).toMatchObject([{ message: expect.stringContaining('The same goes for 7 more files') }]);
  });
});

describe('options', () => {
  test('a foreign file that nothing runs is a warning, which --strict fails', async () => {
    const layers = [{ 'opt/helper': foreign }];
    expect(await verifyLayers(layers)).toMatchObject({ exitCode: 0, summary: ['warning foreign-file /opt/helper'] });
    expect(await verifyLayers(layers, { strict: true })).toMatchObject({ exitCode: 4, codes: ['foreign-file'] });
  });

  test.each([
    ['/opt/sdk/.bin/tool', true],
    ['/opt/**', true],
    ['opt/sdk/', true],
    ['to*', true],
    ['/usr/bin/*', true],
    ['/opt/other/**', false],
    ['!/opt/other', false],
  ])('--allow-foreign %s allows a linked tool: %s', async (glob, ok) => {
    const files = { 'opt/sdk/.bin/tool': foreign, 'usr/bin/tool': symlink('/opt/sdk/.bin/tool') };
    expect((await verifyLayers([files], { allowForeign: [glob], strict: true })).ok).toBe(ok);
  });

  test('--verify manifest looks at no file, and says so', async () => {
    const report = await verifyLayers([{ 'bin/tool': foreign }], { verify: 'manifest' });
    expect(report).toMatchObject({ ok: true, verified: 'manifest', said: [] });
  });
});
