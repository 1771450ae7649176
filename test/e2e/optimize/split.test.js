import { compareBuilds } from '../../support/differential.js';

// It stands for packages, whose code may ask for the CPU.
const TOOLS = {
  'node_modules/tools/index.js': `const fs = require('fs');
    exports.install = () => {
      fs.mkdirSync('node_modules/for-' + process.arch);
      fs.writeFileSync('installed-for', process.arch);
      fs.copyFileSync('/bin/true', 'helper');
    };
    exports.cpu = process.arch;`,
  'install.js': "require('tools').install();",
};

test.concurrent('a split stage takes only what bundling changed, and keeps what the target installed', async () => {
  const Dockerfile = `FROM node AS base
USER node
WORKDIR /home/node/app
FROM base AS build
COPY --chown=node . .
RUN node install.js && node build.js && rm *.js
FROM busybox
COPY --from=1 /home/node/app /app
`;
  const build = `const fs = require('fs');
    fs.rmSync('dist/stale folder', { recursive: true });
    fs.renameSync('dist/source', 'dist/bundle.js');
    fs.chmodSync('start', 0o750);
    fs.linkSync('index.html', 'dist/404.html');
    fs.rmSync('assets', { recursive: true });
    fs.symlinkSync('dist', 'assets');
    fs.rmSync('logs');
    fs.mkdirSync('logs');
    fs.mkdirSync('.next/node_modules', { recursive: true, mode: 0o700 });
    fs.symlinkSync('../../node_modules/tools', '.next/node_modules/tools-1a2b');
    fs.writeFileSync('node_modules/generated.js', 'client');
    fs.writeFileSync('dist/bundled-on', require('tools').cpu);`;
  const sources = ['start', 'index.html', 'assets/a', 'logs', 'dist/source', 'dist/stale folder/a'];
  const files = { ...TOOLS, ...Object.fromEntries(sources.map((path) => [path, path])), Dockerfile, 'build.js': build };
  const { differences, read } = await compareBuilds(files);
  // That one file shows where the bundler ran.
  expect(differences.map(({ path }) => path)).toEqual(['/app/dist/bundled-on']);
  expect([read('/app/dist/bundled-on'), read('/app/installed-for')]).toEqual(['x64', 'arm64']);
});

test.concurrent('a bundler that takes up what was installed for its CPU runs on the target after all', async () => {
  const Dockerfile = `FROM node AS build
WORKDIR /app
COPY . .
RUN node install.js
RUN node build.js
FROM busybox
COPY --from=build /app /app
`;
  const files = { ...TOOLS, Dockerfile, 'build.js': "require('fs').copyFileSync('helper', 'bundled-helper');" };
  const { differences, codes } = await compareBuilds(files);
  expect([differences, codes]).toEqual([[], expect.arrayContaining(['acceleration-abandoned'])]);
});
