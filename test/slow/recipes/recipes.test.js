import { buildAndRun } from '../../e2e/optimize/build-and-run.js';
import { cli, expectExit } from '../../support/cli.js';
import { projectWithBundler } from './project.js';

const MINUTES = 60_000;

// A cross build installs no handler, but running its result needs one.
beforeAll(async () => expectExit(await cli(['doctor', '--fix', '--platform', 'arm64']), 0));

const base = (settings = '') =>
  `FROM --platform=$BUILDPLATFORM package-managers AS tools\nFROM node AS base\nCOPY --from=tools / /\n${settings}\nWORKDIR /app\n`;
const MANAGERS = [
  ['Yarn 1', base(), 'yarn install', 'yarn build'],
  ['Yarn 4', base('ENV PATH=/opt/berry/bin:$PATH'), 'yarn', 'yarn build'],
  ['pnpm', base('ENV CI=true'), 'pnpm install --no-frozen-lockfile', 'pnpm build'],
];

async function buildWith(start, steps, taken) {
  const Dockerfile = `${start}FROM base AS build\nCOPY . .\nRUN ${steps}\nFROM busybox\nCOPY --from=build ${taken} ${taken}\n`;
  return buildAndRun(
    { ...(await projectWithBundler()), Dockerfile },
    'cd /app && ls -d dist/* node_modules/for-* || true',
  );
}

test.concurrent.each(MANAGERS)(
  '%s builds a bundle with no emulation',
  async (_, start, install, build) => {
    expect(await buildWith(start, `${install} && ${build}`, '/app/dist')).toEqual({
      output: 'dist/bundled-on-x64',
      method: 'cross',
      isAbandoned: false,
    });
  },
  10 * MINUTES,
);

test.concurrent.each(MANAGERS)(
  "%s builds a bundle natively beside the target's packages",
  async (_, start, install, build) => {
    expect(await buildWith(start, `${install} && ${build}`, '/app')).toMatchObject({
      output: 'dist/bundled-on-x64\nnode_modules/for-arm64',
      isAbandoned: false,
    });
  },
  10 * MINUTES,
);

test.concurrent(
  "pnpm deploys the target's packages",
  async () => {
    const Dockerfile = `${base()}COPY . .
RUN pnpm install && pnpm build && pnpm --filter app deploy --legacy --prod /out
FROM busybox
COPY --from=base /out /app
`;
    const files = { ...(await projectWithBundler()), Dockerfile, 'pnpm-workspace.yaml': 'packages: [.]\n' };
    expect(await buildAndRun(files, 'cd /app && echo dist/* node_modules/*')).toMatchObject({
      output: 'dist/bundled-on-x64 node_modules/for-arm64',
      isAbandoned: false,
    });
  },
  10 * MINUTES,
);

test.concurrent(
  'Maven builds with no emulation, and its archive runs on the target',
  async () => {
    const plugins = Object.entries({ resources: '3.3.1', compiler: '3.13.0', surefire: '2.22.3', jar: '3.3.0' }).map(
      ([name, version]) =>
        `<plugin><artifactId>maven-${name}-plugin</artifactId><version>${version}</version></plugin>`,
    );
    const files = {
      'pom.xml': `<project>
  <modelVersion>4.0.0</modelVersion><groupId>example</groupId><artifactId>app</artifactId><version>1</version>
  <properties><skipTests>true</skipTests><maven.compiler.release>21</maven.compiler.release></properties>
  <build><plugins>${plugins.join('')}</plugins></build>
</project>`,
      'src/main/java/Main.java':
        'class Main { public static void main(String[] args) { System.out.println(System.getProperty("os.arch")); } }',
      Dockerfile: `FROM maven AS build
WORKDIR /src
COPY . .
RUN mvn --batch-mode package && mkdir /apps && cp target/*.jar /apps/
FROM maven
COPY --from=build /apps /apps
`,
    };
    expect(await buildAndRun(files, 'java -cp /apps/app-1.jar Main')).toEqual({
      output: 'aarch64',
      method: 'cross',
      isAbandoned: false,
    });
  },
  10 * MINUTES,
);

test.concurrent(
  'Composer installs with no emulation, and its packages load on the target',
  async () => {
    const files = {
      'composer.json': JSON.stringify({
        require: { 'lab/machine': '1.0' },
        repositories: [{ type: 'path', url: 'machine', options: { symlink: false } }, { 'packagist.org': false }],
      }),
      'machine/composer.json': JSON.stringify({
        name: 'lab/machine',
        version: '1.0',
        autoload: { files: ['say.php'] },
      }),
      'machine/say.php': "<?php echo php_uname('m');",
      Dockerfile: `FROM composer AS vendor
WORKDIR /app
COPY . .
RUN composer install --no-dev --optimize-autoloader
FROM php
COPY --from=vendor /app/vendor /app/vendor
`,
    };
    expect(await buildAndRun(files, 'php /app/vendor/autoload.php')).toEqual({
      output: 'aarch64',
      method: 'cross',
      isAbandoned: false,
    });
  },
  10 * MINUTES,
);
