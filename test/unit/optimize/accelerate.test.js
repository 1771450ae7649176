import { readDockerfile } from '../../../src/core/clients/context/dockerfile-source.ts';
import { accelerate } from '../../../src/core/acceleration/accelerate.ts';
import { adviseOnSlowSteps } from '../../../src/core/acceleration/advice.ts';
import { createRuntime } from '../../../src/core/runtime/runtime.ts';
import { directoryWith } from '../../support/files.js';

const sourceOf = (Dockerfile, files) =>
  readDockerfile(createRuntime({ cwd: directoryWith({ Dockerfile, ...files }) }), {});
const rewrite = async (dockerfile, { files, ...options } = {}) =>
  accelerate(await sourceOf(dockerfile, files), options);

const twoStages =
  (base, product) =>
  (steps, taken = product) =>
    `FROM ${base} AS build\nWORKDIR /src\nCOPY . .\n${steps}\nFROM busybox\nCOPY --from=build ${taken} /srv/\n`;
const go = twoStages('golang', '/out/app');
const node = twoStages('node', '/src/dist');
const bun = twoStages('oven/bun:1', '/src/dist');
const jvm = twoStages('maven', '/src/target/*.jar');
const php = twoStages('php', '/src/vendor');
const dotnet = twoStages('mcr.microsoft.com/dotnet/sdk:9.0', '/out');

const alpineGo = twoStages('golang:1.24-alpine', '/out/app');
const pom = (body) => ({ files: { 'pom.xml': `<project>${body}</project>` } });

const PACKAGE = 'RUN mvn package -DskipTests';
const COMPILE = 'RUN CGO_ENABLED=0 go build -o /out/app .';
const IN_CACHE = 'RUN --mount=type=cache,target=/src/node_modules';
const scripts = (given) => ({ files: { 'package.json': JSON.stringify({ scripts: given }) } });
const hooks = (hook) => ({ files: { 'composer.json': JSON.stringify({ scripts: { 'post-autoload-dump': [hook] } }) } });
const PUREGO = { files: { 'go.mod': 'require github.com/ebitengine/purego v0.8.2 // indirect' } };
const WORKSPACES = {
  files: {
    'package.json': '{}',
    'web/package.json': JSON.stringify({ name: 'web', scripts: { build: 'vite build' } }),
    'docs/package.json': JSON.stringify({
      name: 'docs',
      dependencies: { cli: '*' },
      scripts: { build: 'astro build' },
    }),
    'tools/cli/package.json': JSON.stringify({ name: 'cli', scripts: { build: 'pkg index.js -o ../../dist/tool' } }),
  },
};

describe('stages that move', () => {
  test.each([
    ['go', 'a plain build', go(COMPILE)],
    [
      'go',
      'ENV, mounts and version flags',
      go(
        'ENV CGO_ENABLED=0\nRUN --mount=type=cache,target=/go/pkg/mod go mod download && GOOS=linux go build -ldflags "-X main.v=$(git describe)" -o /out/app',
      ),
    ],
    ['go', "an output among the system's programs", go('RUN CGO_ENABLED=0 go build -o /bin/server', '/bin/server')],
    [
      'go',
      'certificates and users',
      go(
        `RUN apk add ca-certificates tzdata && adduser -D app\n${COMPILE}`,
        '/out/app /etc/passwd /etc/ssl/certs/ca-certificates.crt /usr/share/zoneinfo',
      ),
    ],
    ['go', 'go install', go('RUN CGO_ENABLED=0 go install ./...', '/go/bin/app')],
    ['go', 'a heredoc', go('RUN <<E\nset -e\nexport CGO_ENABLED=0\ngo build -o /out/app\nE')],
    ['go', 'the exec form', go('ARG CGO_ENABLED=0\nRUN ["go", "build", "-o", "/out/app"]')],
    ['go', 'GOARCH from TARGETARCH', go('ARG TARGETARCH\nRUN CGO_ENABLED=0 GOARCH=${TARGETARCH} go build -o /out/app')],
    ['go', 'sources gathered on scratch', `FROM scratch AS src\nCOPY . /\n${go(`COPY --from=src / .\n${COMPILE}`)}`],
    [
      'javascript',
      'npm',
      node('RUN npm ci && npm run build'),
      scripts({ build: 'test -d src && tsc && vite build', test: 'jest' }),
    ],
    ['javascript', 'pnpm', node('RUN corepack enable && pnpm install --frozen-lockfile && pnpm build')],
    ['javascript', 'Bun', bun('RUN bun install --frozen-lockfile && bun run build'), scripts({ build: 'vite build' })],
    ['javascript', "Bun's own bundler", bun('RUN bun i && bun build a.ts --outdir dist'), scripts({ build: 'jest' })],
    ['javascript', 'packages in a cache of its own', node(`${IN_CACHE} npm ci && npm run build`)],
    ['composer', 'one that PHP starts', php('RUN php composer.phar install --no-dev')],
    ['go', 'a `go get` that only fetches', go(`RUN go get example.com/lib\n${COMPILE}`)],
    ['javascript', 'a script', node('RUN node build.js')],
    ['go+javascript', 'both toolchains', go(`RUN npm ci && npx vite build\n${COMPILE}`), scripts({})],
    ['jvm', 'Maven', jvm('RUN ./mvnw -B dependency:go-offline && ./mvnw package -DskipTests')],
    ['jvm', 'Gradle', jvm('RUN gradle build -x test', '/src/build/libs/app.jar')],
    ['go', 'an Alpine image with no C compiler', alpineGo('RUN apk add --no-cache git\nRUN go build -o /out/app')],
    ['go', 'a PIE on Alpine', alpineGo('RUN CGO_ENABLED=0 go build -buildmode pie -o /out/app')],
    [
      'jvm',
      'a version from Git',
      jvm('RUN gradle jar'),
      { files: { 'build.gradle': "commandLine 'git', 'describe'" } },
    ],
    ['go', 'purego on Alpine', alpineGo(COMPILE), PUREGO],
    ['go', 'a version that is only logged', go(`RUN go version && go env\n${COMPILE}`)],
    ['javascript', 'a font from a package', node('RUN npm ci'), scripts({ prepare: 'cp node_modules/a/b.woff2 dist' })],
    ['javascript', 'a workspace beside a native one', node('RUN pnpm i && pnpm --filter web build'), WORKSPACES],
    ['javascript', 'a packed site', node('RUN npm ci && npx vite build && tar cf /s.tar dist', '/s.tar'), scripts({})],
    ['javascript', 'sources that ask for the CPU', node('RUN npx esbuild a.js'), { files: { 'a.js': 'process.arch' } }],
    ['composer', "Laravel's hooks", php('RUN composer install'), hooks('@php artisan package:discover --ansi')],
    ['composer', 'hooks that do not run', php('RUN composer install --no-scripts'), hooks('rr get-binary')],
    ['go', 'a PIE for glibc', go('RUN CGO_ENABLED=0 go build -buildmode=pie -o /out/app')],
    ['jvm', 'a folder of archives', jvm(`${PACKAGE} && mkdir /apps && cp target/*.war /apps/ROOT.war`, '/apps')],
    ['jvm', 'an unpacked archive', jvm(`${PACKAGE} && unzip target/a.war -d /apps/ROOT`, '/apps/ROOT/WEB-INF')],
    [
      'jvm',
      "Spring Boot's layers",
      jvm(`${PACKAGE} && java -Djarmode=layertools -jar target/a.jar extract`, '/src/application'),
    ],
    [
      'jvm',
      'a property that skips tests',
      jvm('RUN mvn package'),
      pom('<properties><skipTests>true</skipTests></properties>'),
    ],
    [
      'jvm',
      'a Surefire that is skipped',
      jvm('RUN mvn package'),
      pom('<plugin><artifactId>maven-surefire-plugin</artifactId><skip>true</skip></plugin>'),
    ],
    [
      'dotnet',
      'an SDK from packages',
      twoStages('alpine', '/out')('RUN apk add dotnet9-sdk\nRUN dotnet publish -o /out'),
    ],
    ['composer', 'packages', php('RUN composer install --no-dev && composer dump-autoload --optimize')],
    ['composer', 'a copied Composer', php('COPY --from=composer /usr/bin/composer /usr/bin/\nRUN composer install')],
    ['dotnet', 'publish', dotnet('RUN dotnet restore\nRUN dotnet publish -c Release -o /out')],
  ])('%s: %s', async (...[recipe, , dockerfile, options]) => {
    const { moved, left, text } = await rewrite(dockerfile, options);
    expect({ moved, left }).toMatchObject({ moved: [{ stage: 'build', recipe }], left: [] });
    expect(await rewrite(text, options)).toMatchObject({ text, moved: [], left: [] });
  });
});

describe('stages that stay', () => {
  test.each([
    ['final-stage', 'the only stage', `FROM golang\n${COMPILE}`],
    ['final-stage', 'an ancestor of the final stage', `FROM golang AS build\n${COMPILE}\nFROM build`],
    ['final-stage', 'the --target', go(COMPILE), { target: 'build' }],
    [
      'other-target',
      "another target's parent, in a saved file",
      go(`${COMPILE}\nFROM build AS dev`),
      { isPermanent: true },
    ],
    [
      'node-modules',
      "another target's source, in a saved file",
      node('RUN npm ci\nFROM node AS dev\nCOPY --from=build /src /src'),
      { isPermanent: true },
    ],
    ['cgo', 'no CGO_ENABLED', go('RUN go build -o /out/app')],
    ['cgo', 'CGO_ENABLED for another command', go('RUN CGO_ENABLED=0 go vet && go build -o /out/app')],
    ['cgo', 'CGO_ENABLED that is not exported', go('RUN CGO_ENABLED=0; go build -o /out/app')],
    [
      'cgo',
      'CGO_ENABLED from a build argument',
      go('ARG CGO_ENABLED=0\nRUN go build -o /out/app'),
      { buildArgs: ['CGO_ENABLED=1'] },
    ],
    ['cgo', 'CGO_ENABLED in a branch', go('RUN if [ -n "$STATIC" ]; then export CGO_ENABLED=0; fi; go build')],
    ['cgo', 'CGO_ENABLED in a subshell', go('RUN (export CGO_ENABLED=0; go vet) && go build')],
    ['sets-architecture', 'a GOARCH that was empty', go(`${COMPILE} -ldflags "-X main.cpu=$GOARCH"`)],
    ['no-recipe', 'sudo, which drops GOARCH', go('RUN sudo CGO_ENABLED=0 go build -o /out/app')],
    ['unknown-program', 'a wrapper with options', go(`RUN env -i go generate\n${COMPILE}`)],
    ['cgo', 'a compiler on Alpine', alpineGo('RUN apk add build-base\nRUN go build -o /out/app')],
    ['cgo', 'a package that may bring one', alpineGo('RUN apk add postgresql-dev\nRUN go build -o /out/app')],
    ['cgo', 'a Go that wants cgo with no compiler', alpineGo('RUN go build -o /out/app').replace('1.24', '1.19')],
    ['cgo', "another maker's Alpine image", alpineGo('RUN go build -o /out/app').replace('golang', 'team/golang')],
    ['native-product', 'a PIE with gcompat', alpineGo(`RUN apk add gcompat\nENV GOFLAGS=-buildmode=pie\n${COMPILE}`)],
    ['native-product', 'purego on an unknown base', go(COMPILE).replace('golang', 'team/go'), PUREGO],
    ['chooses-by-machine', 'inline code', node(`RUN node -p "require('os').arch()" >dist/arch`)],
    ['chooses-by-machine', 'a script in a heredoc', node("COPY <<E b.js\nprocess['arch']\nE\nRUN node b.js")],
    [
      'unknown-program',
      'JNI code that Maven compiles',
      jvm(PACKAGE),
      pom('<artifactId>exec-maven-plugin</artifactId>'),
    ],
    ['no-recipe', 'a Go with no `go env -w`', go(COMPILE).replace('golang', 'golang:1.12')],
    ['chooses-by-machine', "Go's version in the program", go(`${COMPILE} -ldflags "-X 'main.v=$(go version)'"`)],
    ['chooses-by-machine', "Go's settings in a file", go(`RUN go env | sort >/out/env\n${COMPILE}`)],
    ['system-files', 'libraries in an archive', go(`${COMPILE} && tar -C /usr -cf /out/app lib`)],
    [
      'node-modules',
      'an archive of packages',
      node('RUN npm run z'),
      scripts({ z: 'tar czf dist/f.tgz node_modules' }),
    ],
    ['node-modules', 'an archive of the project', node('RUN yarn z'), scripts({ z: 'zip -r /src/dist/f.zip .' })],
    ['native-product', "a script's archive", node('RUN node pack.js', '/out/function.zip')],
    ['native-product', 'a V8 snapshot', node('RUN node --snapshot-blob dist/s --build-snapshot a.js')],
    ['native-product', "a workspace's executable", node('RUN pnpm install && pnpm --filter cli build'), WORKSPACES],
    ['native-product', 'a workspace by its folder', node('RUN npm run build -w tools/cli'), WORKSPACES],
    ['native-product', "Yarn's workspace", node('RUN yarn workspace cli build'), WORKSPACES],
    ['native-product', 'all workspaces', node('RUN pnpm -r build'), WORKSPACES],
    ['native-product', 'a workspace that another needs', node('RUN npx turbo run build --filter=docs'), WORKSPACES],
    [
      'native-product',
      'a workspace under src',
      node('RUN pnpm -r build'),
      { files: { 'package.json': '{}', 'src/cli/package.json': WORKSPACES.files['tools/cli/package.json'] } },
    ],
    [
      'native-product',
      "a tool whose operand is a script's name",
      node('RUN yarn pkg build'),
      scripts({ build: 'tsc' }),
    ],
    ['native-product', "Bun's executable", bun('RUN bun run build'), scripts({ build: 'bun build --compile a.ts' })],
    ['native-product', "Bun's bytecode", bun('RUN bun build a.ts --bytecode --outdir dist')],
    ['native-product', 'a workspace that Bun builds', bun("RUN bun run --filter '*' build"), WORKSPACES],
    ['node-modules', "Bun's packages", bun('RUN bun install', '/src')],
    ['runs-tests', 'bun test', bun('RUN bun test && bun run build')],
    ['runs-built-program', 'a bundle that Bun starts', bun('RUN bun run build && bun run dist/a.js')],
    [
      'chooses-by-machine',
      'a script that Bun runs',
      bun('RUN bun build.ts'),
      { files: { 'build.ts': 'process.arch' } },
    ],
    ['sets-architecture', "packages for the target's CPU", node('ARG TARGETARCH\nRUN npm ci --cpu=$TARGETARCH')],
    ['sets-architecture', "one CPU's package", node('RUN npm i @rollup/rollup-linux-arm64-gnu && npm run build')],
    ['system-files', 'a program that `which` finds', go(`${COMPILE} && cp $(which tini) /out/`, '/out')],
    ['system-files', 'programs in a loop', go(`${COMPILE} && for f in /bin/sh; do cp $f /out; done`, '/out')],
    ['system-files', 'a compressed program', go(`${COMPILE} && gzip -c /bin/busybox >/out/sh.gz`, '/out')],
    ['system-files', "apt's downloads", go(`RUN apt-get install -y tini\n${COMPILE}`, '/var/cache/apt/archives')],
    [
      'no-recipe',
      'a `go get` that installs',
      go('RUN go get example.com/app', '/go/bin/app').replace('golang', 'golang:1.16'),
    ],
    ['no-recipe', 'a home for one compile', go('RUN HOME=/tmp CGO_ENABLED=0 go build -o /out/app')],
    ['no-recipe', 'a home that a cache hides', go(COMPILE.replace('RUN', 'RUN --mount=type=cache,target=/root'))],
    ['no-recipe', 'two users who compile', go(`${COMPILE}\nUSER app\n${COMPILE}`)],
    ['no-recipe', 'cgo that `go env -w` sets', go(`RUN go env -w CGO_ENABLED=0\n${COMPILE}`)],
    [
      'no-recipe',
      "glibc's SDK for an image with musl",
      dotnet('RUN dotnet publish -o /out').replace('busybox', 'aspnet:9.0-alpine'),
    ],
    ['native-product', 'scripts by a pattern', node('RUN yarn b'), scripts({ b: 'run-p b:*', 'b:exe': 'nexe' })],
    [
      'chooses-by-machine',
      'a script that imports one that asks',
      node('RUN node build.js'),
      { files: { 'build.js': "require('./lib/cpu')", 'lib/cpu.js': "const { arch } = require('os');" } },
    ],
    [
      'chooses-by-machine',
      "a bundler's configuration",
      node('RUN npx vite build'),
      { files: { 'vite.config.ts': 'export default { define: { CPU: process.arch } };' } },
    ],
    ['unknown-program', 'a script whose result a Go program may embed', go(`RUN node build.js\n${COMPILE}`)],
    ['unknown-program', 'a script, with no heredocs', `# syntax=docker/dockerfile:1.2\n${node('RUN node build.js')}`],
    ['unknown-program', "a project's Composer hook", php('RUN composer install'), hooks('rr get-binary')],
    [
      'chooses-by-machine',
      "a module's Gradle file",
      jvm('RUN gradle assemble'),
      { files: { 'server/build.gradle.kts': 'runtimeOnly("a:b:1:${osdetector.classifier}")' } },
    ],
    [
      'native-product',
      'native AOT in a project file',
      dotnet('RUN dotnet publish -o /out'),
      { files: { 'src/Api/Api.csproj': '<PublishAot>true</PublishAot>' } },
    ],
    ['native-product', 'an external linker', go(`${COMPILE} -ldflags '-linkmode external'`)],
    [
      'native-product',
      'a runtime beside the archive',
      jvm(`${PACKAGE} && cp -r target/a.jar target/jre /apps`, '/apps'),
    ],
    ['native-product', 'ncc, which copies native modules', node('RUN npm ci && npx ncc build')],
    ['chooses-by-machine', 'a classifier', jvm(PACKAGE), pom('<classifier>${os.detected.classifier}</classifier>')],
    [
      'runs-tests',
      'a profile that would skip them',
      jvm('RUN mvn package'),
      pom('<profiles><properties><skipTests>true</skipTests></properties></profiles>'),
    ],
    [
      'runs-tests',
      'a flag that beats the pom',
      jvm('RUN mvn package -DskipTests=false'),
      pom('<properties><skipTests>true</skipTests></properties>'),
    ],
    ['node-modules', 'pnpm deploy', node('RUN pnpm i && pnpm deploy --filter web --prod /out/web', '/out')],
    [
      'node-modules',
      'pnpm deploy in a script',
      node('RUN pnpm run ship', '/src/out'),
      scripts({ ship: 'pnpm -F web deploy out' }),
    ],
    ['node-modules', 'another name for the folder', node('RUN yarn install --modules-folder /vendor', '/vendor/sharp')],
    ['node-modules', 'a global prefix', node('ENV NPM_CONFIG_PREFIX=/tools\nRUN npm i -g sharp-cli', '/tools/lib')],
    ['unknown-program', 'a build script in Go', go('RUN CGO_ENABLED=0 go run ./build')],
    ['unknown-program', 'a build script in Java', jvm('RUN java Build.java')],
    [
      'no-recipe',
      "an SDK image's old name",
      twoStages('microsoft/dotnet:2.1-sdk', '/out')('RUN dotnet publish -o /out'),
    ],
    ['no-recipe', 'an SDK of unknown version', twoStages('team/builder', '/out')('RUN dotnet publish -o /out')],
    ['runs-built-program', 'its own program', go(`${COMPILE} && cd /out && ./app --version`)],
    ['runs-built-program', 'an installed tool', go('RUN CGO_ENABLED=0 go install example.com/gen/v2@v2.1.0\nRUN gen')],
    ['runs-built-program', 'go generate', go(`RUN go generate ./...\n${COMPILE}`)],
    ['runs-built-program', 'its own bundle', node('RUN npx tsc && node dist/check.js')],
    ['runs-built-program', 'its own archive', jvm('RUN mvn package -DskipTests && java -jar target/app.jar')],
    ['runs-built-program', 'its own assembly', dotnet('RUN dotnet publish -o /out && dotnet /out/app.dll')],
    ['runs-tests', 'go test', go(`RUN sh -ec "go test ./..."\n${COMPILE}`)],
    ['runs-tests', 'npm test', node('RUN npm ci && npm test')],
    [
      'runs-tests',
      'tests inside a package script',
      node('RUN yarn build'),
      scripts({ prebuild: 'npm run check', check: 'vitest run' }),
    ],
    ['runs-tests', 'Maven', jvm('RUN mvn package')],
    ['runs-tests', 'Gradle', jvm('RUN ./gradlew build')],
    ['unknown-program', "a project's Composer script", php('RUN composer install && composer run-script assets')],
    ['runs-tests', 'dotnet test', dotnet('RUN dotnet test && dotnet publish -o /out')],
    ['chooses-by-machine', 'uname', go(`RUN echo "$(uname -m)" >arch\n${COMPILE}`)],
    ['chooses-by-machine', 'dpkg', go(`RUN a=\`dpkg --print-architecture\`\n${COMPILE}`)],
    ['chooses-by-machine', 'go env', go(`RUN go env GOHOSTARCH >arch\n${COMPILE}`)],
    ['chooses-by-machine', 'process.arch', node('RUN node -p process.arch >dist/arch')],
    ['node-modules', 'node_modules', node('RUN npm ci', '/src/node_modules')],
    ['node-modules', 'the whole project', node('RUN npm ci', '/src/')],
    ['node-modules', 'a wildcard', node('RUN npm ci', '/src/*')],
    ['node-modules', 'a copy of the project', node('RUN npm ci && cp -r . /out', '/out')],
    ['node-modules', 'another prefix', node('RUN npm ci --prefix /out', '/out')],
    ['node-modules', 'a workspace', node('RUN npm ci', '/src/api'), { files: { 'api/package.json': '{}' } }],
    ['node-modules', "Next.js's standalone folder", node('RUN npm run build', '/src/.next/standalone')],
    ['node-modules', 'a folder that only the base knows', node('WORKDIR $HOME/app\nRUN npm ci', '/home/node/app')],
    ['system-files', 'a library', go(COMPILE, '/out/app /usr/lib/libz.so.1')],
    ['system-files', 'the whole root', go(COMPILE, '/')],
    ['system-files', 'a folder of programs', go('RUN CGO_ENABLED=0 go build -o /usr/local/bin/', '/usr/local/bin')],
    ['system-files', 'a copy of a system program', go(`${COMPILE} && cp /sbin/tini /out/`, '/out')],
    ['system-files', "the target's own tool", go(`COPY --from=tools /usr/bin/git /usr/bin/\n${COMPILE}`)],
    [
      'system-files',
      'a download for the target',
      go(`ARG TARGETARCH\nRUN wget https://example.com/go-$TARGETARCH.tgz\n${COMPILE}`),
    ],
    ['node-modules', "the project's own addon", node('RUN npm install', '/src/build/Release')],
    ['native-product', 'node-gyp', node('RUN npm run build'), scripts({ build: 'node-gyp rebuild' })],
    ['native-product', 'jlink', jvm('RUN jlink --output /jre', '/jre')],
    ['native-product', 'a folder from a JVM stage', jvm('RUN mvn package -DskipTests', '/src/target')],
    ['native-product', 'native AOT', dotnet('RUN dotnet publish -p:PublishAot=true -o /out')],
    ['sets-architecture', 'a fixed GOARCH', go(`ENV GOARCH=amd64\n${COMPILE}`)],
    ['sets-architecture', 'an overridden TARGETARCH', `ARG TARGETARCH=amd64\n${go(COMPILE)}`],
    ['sets-architecture', 'an undeclared TARGETARCH', go(`${COMPILE} && touch /out/$TARGETARCH`)],
    ['sets-architecture', 'a .NET runtime', dotnet('RUN dotnet publish -r linux-x64 -o /out')],
    ['unknown-program', 'make', go('RUN CGO_ENABLED=0 make')],
    ['unknown-program', 'strip', go(`${COMPILE} && strip /out/app`)],
    ['unknown-program', 'a script', go(`RUN sh prepare.sh\n${COMPILE}`)],
    ['unknown-program', 'find -exec', go(`${COMPILE} && find /out -exec upx {} +`)],
    ['unknown-program', 'a heredoc for Python', go(`RUN <<E\n#!/usr/bin/env python3\ntrue\nE\n${COMPILE}`)],
    ['no-recipe', 'no toolchain', go('RUN touch /out/app')],
    ['no-recipe', 'a compiler that comes with the step', go('RUN apk add go && CGO_ENABLED=0 go build -o /out/app')],
    ['no-recipe', 'GOBIN', go('RUN GOBIN=/out CGO_ENABLED=0 go install .')],
    [
      'no-recipe',
      'a program that is moved as it is installed',
      go('RUN CGO_ENABLED=0 go install . && mv /go/bin/app /out/'),
    ],
    ['no-recipe', 'a base for each platform', twoStages('golang:$TARGETARCH', '/out/app')(COMPILE)],
    ['no-recipe', 'another shell', go(`SHELL ["pwsh", "-c"]\n${COMPILE}`)],
    ['no-recipe', "dotnet's default folder", dotnet('RUN dotnet publish', '/src/bin/Release/net9.0/publish')],
    ['no-recipe', 'an old .NET SDK', dotnet('RUN dotnet publish -o /out').replace('9.0', '6.0')],
  ])('%s: %s', async (...[cause, , dockerfile, options]) => {
    expect(await rewrite(dockerfile, options)).toMatchObject({ text: dockerfile, moved: [], left: [{ cause }] });
  });

  test('a stage stays if the image can copy its packages out of a cache mount', async () => {
    const { left } = await rewrite(`${node(`${IN_CACHE} npm ci`)}${IN_CACHE} cp -r /src /app`);
    expect(left[0]).toMatchObject({ cause: 'node-modules', reason: expect.stringContaining('cache mount') });
  });

  test('a stage that is final for one platform stays for all', async () => {
    const dockerfile = `FROM golang AS for-arm64\n${COMPILE}\nFROM scratch AS for-amd64\nCOPY --from=for-arm64 /out/app /\nFROM for-$TARGETARCH`;
    expect(await rewrite(dockerfile)).toMatchObject({ moved: [], left: [{ cause: 'final-stage' }] });
  });

  test('a Dockerfile that cannot be read is left as it is', async () => {
    expect(await rewrite('NONSENSE')).toMatchObject({ text: 'NONSENSE', moved: [], unread: expect.any(String) });
  });
});

describe('a rewrite that is saved, and so has no fallback', () => {
  const SITE = node('RUN corepack enable && npm ci && npm run build');
  const VITE = { prepare: 'husky', build: 'rimraf dist && vue-tsc && vite build && cp README.md dist' };
  const withConfig = (text) => ({ files: { ...scripts(VITE).files, 'vite.config.js': text } });
  const ownGo = go(COMPILE).replace('golang', 'team/go');

  test.each([
    ['known tools', SITE, withConfig('export default {};')],
    ['a manifest for a web app', SITE, withConfig("pwa({ display: 'standalone' })")],
    ['known tools that Bun starts', bun('RUN bun install && bun run build'), scripts(VITE)],
    ['a folder that its configuration names', SITE.replace('/src/dist', '/web/ui'), withConfig("outDir: '../web/ui'")],
    [
      'sources beside the bundle',
      SITE.replace('/src/dist', '/src/dist /src/sql'),
      { files: { ...scripts(VITE).files, 'sql/1': '' } },
    ],
    ['the workspace that is named', node('RUN pnpm i && pnpm -F web build'), WORKSPACES],
    ['a Go whose go.mod is recent', ownGo, { files: { 'go.mod': 'module m\n\ngo 1.22\n' } }],
  ])('moves a stage with %s, and adds no check', async (...[, dockerfile, options]) => {
    const { moved, text } = await rewrite(dockerfile, { ...options, isPermanent: true });
    expect([moved.length, text.includes('<<')]).toEqual([1, false]);
  });

  test.each([
    ['`node scripts/pack.js`', SITE, scripts({ build: 'vite build && node scripts/pack.js' })],
    ['`serverless`', SITE, scripts({ build: 'serverless package' })],
    ['`node setup.js`', SITE, scripts({ postinstall: 'node setup.js', build: 'tsc' })],
    ['not found in the build context', SITE],
    ['vite.config.js may pack files', SITE, withConfig("import zip from 'vite-plugin-zip-pack';")],
    ['may copy installed packages', SITE, withConfig("copy({ src: 'node_modules/sharp' })")],
    [
      'next.config.js may copy',
      SITE,
      { files: { ...scripts({ build: 'next build' }).files, 'next.config.js': "output: 'standalone'" } },
    ],
    ['`esbuild` may copy native modules', SITE, scripts({ build: 'esbuild a.js --bundle --loader:.node=copy' })],
    ['`copyfiles` may copy', SITE, scripts({ build: 'tsc && copyfiles "node_modules/**" dist' })],
    ['`bun build` may copy', bun('RUN bun build a.ts --target=bun --outdir dist')],
    ['`npm pack`', node('RUN npm pack --pack-destination dist'), scripts({ prepack: 'tsc' })],
    ['`pnpm exec sam`', node('RUN pnpm exec sam build'), scripts({ build: 'tsc' })],
    ['`npx turbo`', node('RUN npx turbo run bundle'), scripts({})],
    ['`cp` may copy', SITE, scripts({ build: 'tsc && cp -r node_*/sharp dist' })],
    ['`ln` may copy', SITE, scripts({ build: 'ln -s ../node_modules out/m && cp -rL out dist' })],
    ['/root/.npm, where an installer', node('RUN npm ci', '/root/.npm'), scripts({})],
    ['/src/generated, where an installer', node('RUN npm ci && npx tsc', '/src/dist /src/generated'), scripts({})],
    ['/src/build, where', node('RUN npm ci', '/src/build'), { files: { 'package.json': '{}', 'binding.gyp': '' } }],
    ['/src/tools, where', node('RUN pnpm i', '/src/tools'), WORKSPACES],
    ['1.18 or later', ownGo],
    ['no home', go(`USER nobody\n${COMPILE}`)],
  ])('leaves to a build the stage whose reason has %s', async (...[reason, dockerfile, options]) => {
    expect((await rewrite(dockerfile, { ...options, isPermanent: true })).left[0].reason).toContain(reason);
    expect((await rewrite(dockerfile, options)).moved).toHaveLength(1);
  });
});

describe('a reason', () => {
  const reasons = async (dockerfile) => (await rewrite(dockerfile)).left.map(({ reason }) => reason);

  test("names what the stage itself does, not its sibling's obstacle", async () => {
    expect(
      await reasons(`ARG BASE=tools
FROM php AS tools
FROM \${BASE} AS a
RUN docker-php-ext-install bcmath
FROM \${BASE} AS b
RUN docker-php-ext-install exif
FROM php
COPY --from=a /usr/local/lib/bcmath.so /ext/
COPY --from=b /usr/local/lib/exif.so /ext/`),
    ).toEqual([expect.stringContaining('bcmath.so'), expect.stringContaining('exif.so')]);
  });

  test('says so when only another stage holds it back', async () => {
    const dockerfile = `FROM golang AS base\n${COMPILE}\nFROM base AS tested\nRUN go test\nFROM scratch\nCOPY --from=tested /out /`;
    expect(await reasons(dockerfile)).toEqual([
      expect.stringMatching(/^it shares its base with a stage that must stay, since it runs tests/),
      expect.stringMatching(/^it runs tests/),
    ]);
  });

  test("names the stage's own work before its base's", async () => {
    const base = 'FROM ruby AS base\nRUN ln -s /lib/$(uname -m) /l\n';
    const dockerfile = `${base}FROM base AS gems\nRUN bundle install\nFROM base\nCOPY --from=gems /gems /`;
    expect((await reasons(dockerfile))[1]).toMatch(/`bundle`.*line 4/);
  });

  test('tells the final stage from its base', async () => {
    expect(await reasons('FROM debian AS base\nRUN make\nFROM base\nRUN make')).toEqual([
      'the final image starts from it',
      'it is the final image',
    ]);
  });

  test('does not blame uname in a stage that no recipe fits', async () => {
    expect(await reasons(twoStages('python', '/venv')('RUN pip install a && uname -m'))).toEqual([
      expect.stringContaining('`pip`'),
    ]);
  });
});

describe('the rewritten text', () => {
  test('aims Go at the target just before it first compiles, so that downloads are shared', async () => {
    const { text, originalLines } = await rewrite(go(`RUN go mod download\n# The server\n${COMPILE}\n${COMPILE}`));
    expect(text).toBe(`FROM --platform=$BUILDPLATFORM golang AS build
WORKDIR /src
COPY . .
RUN go mod download
ARG TARGETOS TARGETARCH TARGETVARIANT
ENV GOOS=$TARGETOS GOARCH=$TARGETARCH
RUN case $TARGETARCH/$TARGETVARIANT in \\
      arm/v[567]) go env -w GOARM=\${TARGETVARIANT#v} ;; \\
      amd64/v[234]) go env -w GOAMD64=$TARGETVARIANT ;; \\
    esac
# The server
${COMPILE}
${COMPILE}
FROM busybox
COPY --from=build /out/app /srv/
`);
    expect(originalLines).toEqual([1, 2, 3, 4, 5, 5, 5, 5, 5, 5, 5, 6, 7, 8, 9]);
  });

  test('gives dotnet the architecture, and keeps comments as they are', async () => {
    const { text } = await rewrite(
      dotnet('RUN dotnet restore && \\\n  # dotnet build is implied\n  dotnet publish -o /out'),
    );
    expect(text).toContain(
      'ARG TARGETARCH\nRUN dotnet restore -a $TARGETARCH && \\\n  # dotnet build is implied\n  dotnet publish -a $TARGETARCH -o /out\n',
    );
  });

  test('moves stages that share a base through that base', async () => {
    const dockerfile = `FROM --platform=$TARGETPLATFORM node AS base
WORKDIR /app
COPY package.json .
FROM base AS deps
RUN npm ci
FROM base AS site
COPY --from=deps /app/node_modules node_modules
RUN npm run build
FROM nginx
COPY --from=site /app/dist /srv`;
    const { text, moved } = await rewrite(dockerfile, { isPermanent: true, ...scripts({ build: 'tsc' }) });
    expect(text).toBe(dockerfile.replace('TARGETPLATFORM', 'BUILDPLATFORM'));
    expect(moved.map(({ stage }) => stage)).toEqual(['deps', 'site']);
  });

  test('checks what a JavaScript stage hands on, but not a sibling that has no Node', async () => {
    const { text } = await rewrite(`FROM alpine AS base
FROM base AS site
COPY web .
RUN apk add npm && npm run build
FROM base AS zones
RUN apk add tzdata && cp /usr/share/zoneinfo/UTC /zone
FROM scratch
COPY --from=site /dist /usr/share/zoneinfo /
COPY --from=zones /zone /`);
    expect(text.match(/^RUN .*"check".*/gm)).toEqual([
      'RUN --mount=source=web,target=/dev/.sources/0 ["node","/.multiarch-build/outputs.cjs","check","/dist"]',
    ]);
  });

  test('has Bun check a stage that has no Node', async () => {
    const { text, heavySteps } = await rewrite(bun('RUN bun run build'));
    expect(text).toContain('["bun","/.multiarch-build/outputs.cjs","check"');
    expect(heavySteps).toMatchObject([{ step: 'RUN bun run build', method: 'moved' }]);
  });

  test('keeps the byte-order mark, line ends, code page, case and escape character', async () => {
    const original =
      '\xef\xbb\xbf# escape=`\r\n# caf\xe9\r\nfrom golang as build\r\n  run CGO_ENABLED=0 go install .\r\nfrom scratch\r\ncopy --from=build /go/bin/a /';
    const result = Buffer.from((await rewrite(Buffer.from(original, 'latin1'))).bytes).toString('latin1');
    const kept = result.split('\r\n').filter((line) => !/TARGET|esac|cross/.test(line));
    expect(kept.join('\r\n')).toBe(original.replace('from golang', 'from --platform=$BUILDPLATFORM golang'));
    expect(result).toContain('\r\n  run case $TARGETARCH/$TARGETVARIANT in `\r\n');
    expect(result).not.toMatch(/[^\r]\n/);
  });
});

test("a split stage's installation is one heavy step, on the target", async () => {
  const { heavySteps } = await rewrite(node('RUN npm ci\nRUN npm run build', '/src'));
  expect(heavySteps.map(({ line, method }) => `${line} ${method}`)).toEqual(['4 lent', '5 moved']);
});

test('files are traced to a moved stage through other stages and later steps', async () => {
  const { cameFromMovedStage } = await rewrite(`FROM node AS site
RUN npm run build
FROM scratch AS bundle
COPY --from=site /dist /dist
FROM debian
RUN apt-get install qemu
COPY firmware /srv/firmware
COPY --from=bundle /dist /srv
RUN mv /srv/a /opt/a`);
  const traced = (path, step) => cameFromMovedStage({ path, step });
  expect([
    traced('/srv/a', 'COPY /dist /srv # buildkit'),
    traced('/opt/a', 'RUN /bin/sh -c mv /srv/a /opt/a # buildkit'),
    traced('/srv/a'),
  ]).toEqual([true, true, true]);
  expect([
    traced('/srv/firmware', 'COPY firmware /srv/firmware # buildkit'),
    traced('/a', 'RUN /bin/sh -c apt-get install qemu # buildkit'),
    traced('/usr/a'),
  ]).toEqual([false, false, false]);
});

describe('advice on slow steps', () => {
  const advice = async (dockerfile, name, seconds) =>
    adviseOnSlowSteps(await sourceOf(dockerfile), {}, [{ platform: 'linux/arm64', name, seconds }]);

  test('a stage that can move is told so', async () => {
    expect(await advice(go(COMPILE), '[linux/arm64 build 4/4] RUN go build', 95)).toMatchObject([
      {
        severity: 'notice',
        message: 'The stage build spent 1m35s in 1 emulated step for linux/arm64. It has no need of emulation.',
        fix: expect.stringContaining('`--accelerate`'),
        location: { line: 1 },
      },
    ]);
  });

  test('a stage that can be lent a compiler is told which', async () => {
    expect(await advice(go('RUN go build -o /out/app'), '[build 4/4] RUN go build -o /out/app', 95)).toMatchObject([
      {
        message: expect.stringContaining("would lend the build platform's go and gcc to line 4"),
        fix: 'Add `--accelerate`.',
      },
    ]);
  });

  test('a stage that cannot be helped is told why, and only to find a machine', async () => {
    const [{ message, fix }] = await advice('FROM alpine\nRUN make', '[2/2] RUN make', 300);
    expect([message, fix]).toEqual([expect.stringContaining('final'), expect.stringMatching(/^Build .* own hardware/)]);
  });

  test('a split stage is told that only its bundling moves', async () => {
    const dockerfile = node('RUN npm ci\nRUN npm run build', '/src');
    expect((await advice(dockerfile, '[build 5/5] RUN npm run build', 30))[0].message).toMatch(/Its bundling has no/);
  });

  test.each([
    ['a quick step', go(COMPILE), '[build 4/4] RUN go build', 6],
    ['a minute that no flag would save', 'FROM alpine\nRUN make', '[2/2] RUN make', 60],
    ['a slow step beside the one that is lent to', 'FROM golang\nRUN go build\nRUN wget a', '[3/3] RUN wget a', 60],
  ])('%s gets none', async (_, ...given) => expect(await advice(...given)).toEqual([]));

  test('the seconds of platforms that build side by side do not add up to advice', async () => {
    const steps = ['arm64', 'arm/v7', 's390x'].map((platform) => ({ platform, name: '[build 4/4] RUN', seconds: 4 }));
    expect(await adviseOnSlowSteps(await sourceOf(go(COMPILE)), {}, steps)).toEqual([]);
  });
});
