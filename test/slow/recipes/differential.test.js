import { compareBuilds } from '../../support/differential.js';

const MINUTES = 60_000;
const json = JSON.stringify;

/** A project with one package for each CPU, of which npm installs the machine's. */
function project(scripts, taken, files) {
  const cpus = ['x64', 'arm64'];
  return {
    Dockerfile: `FROM node AS build
WORKDIR /app
COPY . .
RUN npm install --no-audit --no-fund
RUN npm run build
FROM scratch
COPY --from=build ${taken} ${taken}
`,
    '.npmrc': 'install-links=true\nupdate-notifier=false\n',
    'package.json': json({
      name: 'app',
      version: '1.0.0',
      scripts,
      dependencies: { ui: 'file:ui' },
      optionalDependencies: Object.fromEntries(cpus.map((cpu) => [`nat-${cpu}`, `file:nat-${cpu}`])),
    }),
    'ui/package.json': json({ name: 'ui', version: '1.0.0' }),
    ...Object.fromEntries(
      cpus.map((cpu) => [`nat-${cpu}/package.json`, json({ name: `nat-${cpu}`, version: '1.0.0', cpu: [cpu] })]),
    ),
    ...files,
  };
}

const TAR = 'tar --mtime=@0 --sort=name -cf';
const script = (code) => ({ 'make.js': `const fs = require('fs'); fs.mkdirSync('dist'); ${code}` });
const NODE = { build: 'node make.js' };

test.each(
  [
    [
      'an archive of packages',
      'stays',
      project({ build: `mkdir /out && ${TAR} /out/f.tar node_modules` }, '/out/f.tar'),
    ],
    [
      'an archive that a script makes',
      'falls back',
      project(NODE, '/app/dist', script(`require('child_process').execSync('${TAR} dist/layer node_modules');`)),
    ],
    [
      'packages under another name',
      'falls back',
      project(NODE, '/app/dist', script("fs.cpSync('node_modules', 'dist/vendor', { recursive: true });")),
    ],
    [
      'a list of the installed packages',
      'falls back',
      project(NODE, '/app/dist', script("fs.writeFileSync('dist/licenses', fs.readdirSync('node_modules').join());")),
    ],
    [
      "V8's code cache",
      'falls back',
      project(
        NODE,
        '/app/dist',
        script("fs.writeFileSync('dist/a', new (require('vm').Script)('1').createCachedData());"),
      ),
    ],
    [
      'an install script that asks for the CPU, and a bundle that holds a package',
      'stays',
      project(
        {
          postinstall: 'node setup.js',
          build: 'mkdir -p dist/node_modules && cp -a node_modules/ui dist/node_modules/',
        },
        '/app',
        {
          'setup.js': "require('fs').writeFileSync('installed-for.txt', process.arch);",
        },
      ),
    ],
    [
      'an install script that leaves a program in the project',
      'moves',
      project({ ...NODE, postinstall: 'node setup.js' }, '/app', {
        ...script("fs.writeFileSync('dist/index.html', 'hi');"),
        'setup.js': "require('fs').copyFileSync('/bin/true', 'helper');",
      }),
    ],
    [
      'a site beside packages for one CPU',
      'moves',
      project({ build: 'mkdir dist && echo hi >dist/index.html' }, '/app/dist', {}),
    ],
  ].map(([title, outcome, files]) => ({ title, outcome, files })),
)(
  '$title: the stage $outcome, and the files are the same',
  async ({ outcome, files }) => {
    const { differences, codes, report } = await compareBuilds(files);
    const hasMoved = report.heavySteps?.some(({ method }) => method === 'moved');
    const seen = codes.includes('acceleration-abandoned') ? 'falls back' : hasMoved ? 'moves' : 'stays';
    expect([differences, seen]).toEqual([[], outcome]);
  },
  10 * MINUTES,
);

test.each([
  ['moves', '/app/dist', '', 'cross'],
  ['is split', '/app', '', 'emulated'],
  ['falls back', '/app/dist', "require('./addon.node');", 'emulated'],
])(
  'a Bun stage %s, and the files are the same',
  async (outcome, taken, more, method) => {
    const files = project(
      { postinstall: 'bun setup.js', build: 'bun build index.js --target=bun --outdir dist' },
      taken,
      {
        'index.js': `console.log(process.arch); ${more}`,
        'setup.js': "require('fs').copyFileSync('/bin/true', 'addon.node');",
        Dockerfile: `FROM oven/bun:1 AS build
WORKDIR /app
COPY . .
RUN bun install
RUN bun run build
FROM scratch
COPY --from=build ${taken} ${taken}
`,
      },
    );
    const { differences, codes, report } = await compareBuilds(files);
    expect([differences, report.platforms[0].method]).toEqual([[], method]);
    expect(codes).toContain('accelerated');
    expect(codes.includes('acceleration-abandoned')).toBe(outcome === 'falls back');
  },
  10 * MINUTES,
);

test('a Dockerfile from Windows, in lower case, is checked like any other', async () => {
  const lines = ['# escape=`', 'from node as site', 'copy make.js .', 'run node `', '  make.js', 'from scratch'];
  const Dockerfile = [...lines, 'copy --from=0 /dis[t]/*.html /'].join('\r\n');
  const { differences, report } = await compareBuilds({
    Dockerfile,
    ...script("fs.writeFileSync('dist/a.html', '');"),
  });
  expect([differences, report.platforms[0].method]).toEqual([[], 'cross']);
});

test(
  "a Go PIE that is built on Alpine names musl's loader",
  async () => {
    const { differences, report } = await compareBuilds({
      Dockerfile: `FROM golang:alpine AS build
WORKDIR /src
COPY . .
RUN CGO_ENABLED=0 go build -buildmode=pie -trimpath -ldflags=-buildid= -o /app .
FROM golang:alpine
COPY --from=build /app /app
CMD ["/app"]
`,
      'go.mod': 'module example.com/hello\n\ngo 1.24\n',
      'main.go': 'package main\n\nfunc main() { println("hello") }\n',
    });
    expect([differences, report.platforms[0].method]).toEqual([[], 'cross']);
  },
  20 * MINUTES,
);
