import { readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cliJson, expectExit } from '../../support/cli.js';
import { directoryWith } from '../../support/files.js';
import { docker, freshRepository } from '../../support/lab.js';

/** Each build adds its round to a file in each mount, and its output is what the mounts then hold. */
function project(name) {
  const Dockerfile = `FROM --platform=$BUILDPLATFORM golang AS build
ARG ROUND TARGETARCH
WORKDIR /src
RUN --mount=type=cache,id="${name} $TARGETARCH",target=/own \\
    --mount=type=cache,target=$GOPATH/${name}/ \\
    echo $ROUND $TARGETARCH >>/own/log && cp /own/log /by-id && \\
    mkdir -p /go/${name}/$TARGETARCH && cd /go/${name}/$TARGETARCH && echo $ROUND >>.log && cp .log /by-target
USER 1000:1001
RUN --mount=type=cache,id=${name}-$TARGETARCH,target=/c,uid=1000,gid=1001,mode=0700,sharing=locked \\
    cd /c && { [ -L link ] || { ln -s /nowhere link && touch -d @1000000000 old && chmod 440 old; }; } && \\
    echo $ROUND >>log && { cat log; stat -c '%n %u:%g %a %Y' old; stat -c '%u %a' .; } >/tmp/owned
FROM scratch
COPY --from=build /by-id /by-target /tmp/owned /
`;
  return directoryWith({ Dockerfile });
}

const uniqueName = () => freshRepository().split('/').at(-1);

async function build(cwd, folder, round, { platforms = 'arm64', flags = [], env } = {}) {
  const out = directoryWith();
  const args = ['--platform', platforms, '--cache-mounts', folder, '--build-arg', `ROUND=${round}`, '-o', out];
  const result = await cliJson(['build', ...args, ...flags], { cwd, env });
  expectExit(result, 0);
  const read = (...path) => readFileSync(join(out, ...path), 'utf8');
  return {
    ...result,
    read,
    forget: () =>
      docker('buildx', 'prune', '--builder', result.report.builder, '-f', '--filter', 'type=exec.cachemount'),
  };
}

test('cache mounts come back on a builder that lacks them, by id, owner and platform', async () => {
  const [cwd, folder] = [project(uniqueName()), join(directoryWith(), 'new, "folder"')];
  const platforms = 'arm64,arm/v7';
  const first = await build(cwd, folder, 1, { platforms });
  expect([first.codes.filter((code) => code !== 'cache-mount-shared'), readdirSync(folder).length]).toEqual([[], 5]);
  await first.forget();

  const { read, report } = await build(cwd, folder, 2, { platforms });
  expect(read('linux_arm64', 'by-id')).toBe('1 arm64\n2 arm64\n');
  expect(read('linux_arm_v7', 'by-id')).toBe('1 arm\n2 arm\n');
  expect(read('linux_arm64', 'by-target')).toBe('1\n2\n');
  expect(read('linux_arm64', 'owned')).toBe('1\n2\nold 1000:1001 440 1000000000\n1000 700\n');
  expect(report.cacheMounts).toMatchObject(Array(5).fill({ found: true, saved: true }));
  expect(readdirSync(folder).sort()).toEqual(report.cacheMounts.map(({ file }) => file).sort());

  const cached = await build(cwd, folder, 2, { platforms });
  expect(cached.report.cacheMounts).toMatchObject(Array(5).fill({ found: true, saved: false }));
});

test("a damaged archive only costs time, and a builder's own newer files are kept", async () => {
  const Dockerfile = `FROM busybox AS build
ARG ROUND
RUN --mount=type=cache,target=/c echo $ROUND >>/c/log && cp /c/log /log
FROM scratch
COPY --from=build /log /
`;
  const [cwd, folder] = [directoryWith({ Dockerfile }), directoryWith()];
  const options = { platforms: 'amd64', flags: ['--build-arg', `BUILDKIT_CACHE_MOUNT_NS=${uniqueName()}`] };
  const name = uniqueName();
  await build(cwd, folder, `${name}-1`, options);
  await build(cwd, directoryWith(), `${name}-2`, options);
  const kept = await build(cwd, folder, `${name}-3`, options);
  expect(kept.read('log')).toBe(`${name}-1\n${name}-2\n${name}-3\n`);

  await kept.forget();
  truncateSync(join(folder, kept.report.cacheMounts[0].file), 1030);
  const { codes, read, report } = await build(cwd, folder, `${name}-4`, options);
  expect([codes, read('log'), report.cacheMounts]).toMatchObject([
    ['cache-mount-damaged'],
    `${name}-4\n`,
    [{ found: false, saved: true }],
  ]);
});

test('what cannot be kept is said, and the build succeeds', async () => {
  const Dockerfile = `FROM busybox AS seed
FROM busybox
RUN --mount=type=cache,target=/a,from=seed --mount=type=cache,target=/b touch /b/file
FROM scratch
COPY --from=1 /etc/passwd /
`;
  const cwd = directoryWith({ Dockerfile });
  writeFileSync(join(cwd, 'a-file'), '');
  const { codes } = await build(cwd, 'a-file', 1, { platforms: 'amd64' });
  expect(codes).toEqual(['cache-mount-skipped', 'cache-mounts-in-context', 'cache-mounts-failed']);
});
