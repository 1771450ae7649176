// Native modules, laid out as their installers leave them.
import { hardlink, notExecutable, symlink } from '../../support/image.js';
import { elfFor, glibcSet, OTHER_SYSTEMS, peFor, shellRoot } from '../../support/made-programs.js';
import { verifyPlatform } from '../../support/verify.js';

const { machO, windows } = OTHER_SYSTEMS;
const [native, foreign] = ['arm64', 'amd64'].map((platform) => elfFor(platform, { needs: { 'libc.so.6': [] } }));
const MODULES = 'app/node_modules';
const GEMS = 'usr/local/bundle/gems';
const inside = (directory, files) =>
  Object.fromEntries(Object.entries(files).map(([name, file]) => [`${directory}/${name}`, file]));

async function summaryOf(files, { platform = 'arm64', Cmd = ['sh'] } = {}) {
  const { program, loader, loaderPath, libc } = glibcSet(platform);
  const interpreters = inside('usr/bin', {
    node: program,
    ruby: program,
    php: program,
    nginx: program,
    dotnet: program,
  });
  const root = { ...shellRoot(platform), ...interpreters, [loaderPath]: loader, 'lib/libc.so.6': libc };
  return (await verifyPlatform({ platform, layers: [root, files], config: { Cmd } })).summary;
}

const PHP = 'usr/local/lib/php/extensions/no-debug-non-zts-20240924/redis.so';
const NGINX = 'usr/lib/nginx/modules/ngx_brotli.so';

describe.each([
  ["a gem's extension", `${GEMS}/pg-1.5.9/lib/pg_ext.so`],
  ["a gem's compiled extension", 'app/vendor/bundle/ruby/3.3.0/extensions/x86_64-linux/3.3.0/pg-1.5.9/pg_ext.so'],
  ['one whose name has a dot', `${GEMS}/cool.io-1.8.1/lib/cool.io_ext.so`],
  [
    'one that is named like a library',
    'usr/local/bundle/extensions/x86_64-linux/3.3.0/libxml-ruby-5.0.3/libxml_ruby.so',
  ],
  [
    "a PHP extension in a directory of one's own",
    'opt/ext/redis.so',
    { 'usr/local/lib/php.ini': notExecutable('extension_dir=/opt/ext\nextension=redis') },
  ],
  [
    "a module that an application's nginx.conf names, though a counterpart lies beside it",
    'opt/x64/ngx_otel.so',
    { 'app/nginx.conf': notExecutable('user app; load_module /opt/x64/ngx_otel.so;'), 'opt/arm64/ngx_otel.so': native },
  ],
  ['an enabled PHP extension', PHP, { 'usr/local/etc/php/conf.d/redis.ini': notExecutable('extension=redis\n') }],
  [
    'one that php.ini names by its path',
    'opt/x.so',
    { 'etc/php84/php.ini': notExecutable('zend_extension = "/opt/x.so"') },
  ],
  ['a module that nginx loads', NGINX, { 'etc/nginx/nginx.conf': notExecutable('load_module modules/ngx_brotli.so;') }],
  [
    "one that it loads through Debian's links",
    NGINX,
    {
      'usr/share/nginx/modules-available/b.conf': notExecutable('load_module modules/ngx_brotli.so;'),
      'etc/nginx/modules-enabled/50-b.conf': symlink('/usr/share/nginx/modules-available/b.conf'),
    },
  ],
  ['a library of a .NET application', 'app/libe_sqlite3.so', { 'app/app.runtimeconfig.json': notExecutable('{}') }],
])('%s', (_, path, files) => {
  test('is refused if it is foreign', async () => {
    expect(await summaryOf({ ...files, [path]: notExecutable(foreign) })).toEqual([`error foreign-module /${path}`]);
  });

  test('passes if it is native', async () => {
    expect(await summaryOf({ ...files, [path]: notExecutable(native) })).toEqual([]);
  });
});

test.each([
  [
    'a PHP extension that is off',
    { [PHP]: foreign, 'usr/local/etc/php/php.ini': notExecutable(';extension=redis') },
    'warning foreign-file',
  ],
  [
    'an nginx module that is only available',
    {
      [NGINX]: foreign,
      'usr/share/nginx/modules-available/b.conf': notExecutable('load_module modules/ngx_brotli.so;'),
    },
    'warning foreign-file',
  ],
  [
    'a gem for each platform',
    inside(GEMS, { 'a-1.0-x86_64-linux-gnu/lib/3.3/a.so': foreign, 'a-1.0-aarch64-linux-gnu/lib/a.so': native }),
  ],
  [
    "the build machine's engine in Prisma's own packages, and this platform's in the client",
    inside(MODULES, {
      '@prisma/engines/libquery_engine-debian-openssl-3.0.x.so.node': foreign,
      '.prisma/client/libquery_engine-linux-arm64-openssl-3.0.x.so.node': native,
    }),
  ],
  [
    'an optional package that says it is for Windows',
    inside(`${MODULES}/registry`, {
      'build/Release/a.node': windows,
      'package.json': notExecutable('{"os":["win32"]}'),
    }),
  ],
  [
    'a prebuild for one other platform',
    { [`${MODULES}/a/prebuilds/linux-x64/a.node`]: foreign },
    'warning addon-missing',
  ],
  ["a gem's library for an FFI", { [`${GEMS}/a-1.0/vendor/liba.so`]: foreign }, 'warning foreign-file'],
  [
    'a gem for a later glibc',
    { [`${GEMS}/a-1.0/lib/a.so`]: elfFor('arm64', { needs: { 'libc.so.6': ['GLIBC_2.99'] } }) },
    'error library-missing',
  ],
  [
    "an addon that is first named in pnpm's store",
    { '.store/files/ab/cdef': foreign, [`${MODULES}/a/build/Release/a.node`]: hardlink('.store/files/ab/cdef') },
    'error foreign-module',
  ],
  [
    "an extension that is also named in uv's cache",
    {
      'app/site-packages/a/_a.so': foreign,
      'root/.cache/uv/archive-v0/x/a/_a.so': hardlink('app/site-packages/a/_a.so'),
    },
    'error foreign-module',
  ],
  [
    "another platform's prebuild that is also in pnpm's store",
    {
      '.store/files/ab/cdef': foreign,
      [`${MODULES}/a/prebuilds/linux-x64/a.node`]: hardlink('.store/files/ab/cdef'),
      [`${MODULES}/a/prebuilds/linux-arm64/a.node`]: native,
    },
  ],
  [
    "the host's build beside a prebuild that it would win over",
    inside(`${MODULES}/a`, { 'build/Release/a.node': foreign, 'prebuilds/linux-arm64/a.node': native }),
    'error foreign-module',
  ],
  [
    "Prisma's engines for two Macs, which it cannot do without",
    inside(`${MODULES}/.prisma/client`, {
      'libquery_engine-darwin.dylib.node': machO,
      'libquery_engine-darwin-arm64.dylib.node': OTHER_SYSTEMS.universal,
    }),
    'error foreign-module',
    'error foreign-module',
  ],
  [
    "a gem's prebuilds for other platforms only",
    inside(`${GEMS}/a-1.0/lib`, { 'x86_64-linux/a.so': foreign, 'x86_64-darwin/a.bundle': machO }),
    'warning addon-missing',
  ],
  [
    'prebuilds for other platforms only, as keccak and tree-sitter have',
    inside(`${MODULES}/a/prebuilds`, {
      'linux-x64/a.glibc.node': foreign,
      'darwin-x64/a.node': machO,
      'win32-x64/a.node': windows,
    }),
    'warning addon-missing',
  ],
  [
    'the same with libraries beside them, as msal-node-runtime has',
    inside(`${MODULES}/@a/b/dist`, {
      'linux/ubuntu/x64/b.node': foreign,
      'linux/ubuntu/x64/libb.so': foreign,
      'windows/x64/b.node': windows,
    }),
    'warning addon-missing',
  ],
])('an image with %s', async (...[, files, ...expected]) => {
  expect(await summaryOf(files)).toEqual(expected.map((each) => expect.stringMatching(`^${each} `)));
});

describe.each(['amd64', 'arm64'])('on %s, there is no finding for', (platform) => {
  test.each([`${MODULES}/.prisma/client`, 'app/generated/prisma'])(
    "both of Prisma's engines in %s",
    async (directory) => {
      const engines = {
        'libquery_engine-debian-openssl-3.0.x.so.node': foreign,
        'libquery_engine-linux-arm64-openssl-3.0.x.so.node': native,
      };
      expect(await summaryOf(inside(directory, engines), { platform })).toEqual([]);
    },
  );

  test('addons for Windows alone, as win-ca has', async () => {
    const files = { 'crypt32-x64.node': windows, 'crypt32-ia32.node': peFor(0x14c), 'roots.exe': peFor(0x14c) };
    expect(await summaryOf(inside(`${MODULES}/win-ca/lib`, files), { platform })).toEqual([]);
  });
});

describe('a .NET assembly', () => {
  const assembly = (machine) => ({
    'app/app.dll': notExecutable(peFor(machine, { isManaged: true })),
    'app/app': elfFor('arm64'),
  });

  test.each([
    ['for the other CPU', 0x8664, ['dotnet', '/app/app.dll'], ['error foreign-entrypoint /app/app.dll']],
    ['for the other CPU, behind its own launcher', 0x8664, ['/app/app'], ['error foreign-entrypoint /app/app.dll']],
    ['for the other CPU, that nothing starts', 0x8664, ['sh'], []],
    ['for this CPU', 0xaa64, ['dotnet', '/app/app.dll'], []],
    ['for any CPU', 0x14c, ['dotnet', '/app/app.dll'], []],
  ])('%s', async (_, machine, Cmd, expected) => {
    expect(await summaryOf(assembly(machine), { Cmd })).toEqual(expected);
  });
});

test.each([
  [['linux-arm64', 'linux-musl-x64'], ['warning foreign-library']],
  [['linux-arm64', 'linux-musl-arm64'], []],
])('.NET on Alpine with the runtimes %j', async (names, expected) => {
  const runtimes = names.map((name) => [
    `app/runtimes/${name}/native/libe.so`,
    name.endsWith('x64') ? foreign : native,
  ]);
  const layers = [
    { ...shellRoot('arm64'), 'lib/ld-musl-aarch64.so.1': elfFor('arm64'), ...Object.fromEntries(runtimes) },
  ];
  const { findings } = await verifyPlatform({ platform: 'arm64', layers, config: { Cmd: ['sh'] } });
  expect(findings.map(({ severity, code }) => `${severity} ${code}`)).toEqual(expected);
});
