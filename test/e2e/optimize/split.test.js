import { buildAndRun } from './build-and-run.js';

test.concurrent(
  'a stage bundles natively and installs for the target, on a base that it shares with the final one',
  async () => {
    const Dockerfile = `FROM node AS base
USER node
WORKDIR /home/node/app
FROM base AS build
COPY --chown=node . .
RUN node install.js && node build.js && rm *.js
FROM base
COPY --from=1 /home/node/app .
`;
    const files = {
      Dockerfile,
      'install.js': "require('fs').mkdirSync(`node_modules/for-${process.arch}`, { recursive: true });",
      'build.js': "require('fs').renameSync('dist/source', `dist/bundled-on-${process.arch}`);",
      'dist/source': '',
    };
    expect(await buildAndRun(files, 'stat -c "%n %U" dist/* node_modules/*')).toMatchObject({
      output: 'dist/bundled-on-x64 node\nnode_modules/for-arm64 node',
      isAbandoned: false,
    });
  },
);

test.concurrent('a bundler that writes among the packages runs on the target after all', async () => {
  const Dockerfile = `FROM node AS build
WORKDIR /app
COPY . .
RUN mkdir node_modules
RUN node build.js
FROM busybox
COPY --from=build /app /app
`;
  const files = { Dockerfile, 'build.js': "require('fs').writeFileSync('node_modules/client.js', process.arch);" };
  expect(await buildAndRun(files, 'cat /app/node_modules/client.js')).toMatchObject({
    output: 'arm64',
    isAbandoned: true,
  });
});
