import { chmodSync } from 'node:fs';
import { cliJson, expectExit } from '../../support/cli.js';
import { directoryWith } from '../../support/files.js';
import { makeImage, pushImage } from '../../support/image.js';
import { freshRepository, manifestOf } from '../../support/lab.js';
import { busybox, busyboxRoot, glibcFiles } from '../../support/programs.js';

const context = directoryWith({
  'app-amd64': await busybox('amd64'),
  'app-arm64': await busybox('arm64'),
  'glibc-amd64': (await glibcFiles('amd64')).program,
  'glibc-arm64': (await glibcFiles('arm64')).program,
});
for (const name of ['app', 'glibc'])
  for (const each of ['amd64', 'arm64']) chmodSync(`${context}/${name}-${each}`, 0o755);

/** Builds for amd64 and arm64, and adds what the tag then points at. */
async function push(lines, ...flags) {
  const tag = `${freshRepository()}:1`;
  const result = await cliJson(['build', context, '-f', '-', '-t', tag, '--push', ...flags], {
    input: lines.join('\n'),
  });
  const errors = result.report.findings.filter(({ severity }) => severity === 'error');
  return { ...result, errors, tagged: await manifestOf(tag) };
}

test.each([
  ['a last stage on the build platform', ['FROM --platform=$BUILDPLATFORM busybox'], { path: '/bin/sh' }],
  [
    'a default for TARGETARCH',
    ['FROM busybox', 'ARG TARGETARCH=amd64', 'COPY app-$TARGETARCH /app', 'CMD ["/app"]'],
    { path: '/app', step: 'COPY app-amd64 /app' },
  ],
  [
    "the host's program, made executable in a later step",
    ['FROM busybox', 'COPY --chmod=644 app-amd64 /app', 'RUN chmod +x /app', 'CMD /app'],
    { path: '/app', step: expect.stringMatching(/^COPY .*app-amd64/), location: { line: 2 } },
  ],
])('%s moves no tag, and the finding names the cause', async (_, lines, cause) => {
  const result = await push(lines);
  expectExit(result, 4);
  expect(result.tagged).toBeUndefined();
  expect(result.errors[0]).toMatchObject({ code: 'foreign-entrypoint', platform: 'linux/arm64', ...cause });
});

test('a base of one architecture moves no tag', async () => {
  const base = await makeImage([{ platform: 'amd64', layers: [await busyboxRoot('amd64')] }], { bare: true });
  const result = await push([`FROM ${await pushImage(base, freshRepository())}`]);
  expectExit(result, 3);
  expect(result).toMatchObject({ tagged: undefined, errors: [{ message: expect.stringContaining('linux/arm64') }] });
});

test('a glibc program on an empty base fails on each platform, in layers of zstd', async () => {
  const lines = ['FROM scratch', 'ARG TARGETARCH', 'COPY glibc-$TARGETARCH /app', 'ENTRYPOINT ["/app"]'];
  const result = await push(lines, '--output', 'type=image,compression=zstd,force-compression=true');
  expect(result).toMatchObject({ tagged: undefined, errors: [{ code: 'loader-missing' }, { code: 'loader-missing' }] });
});

test('the tag moves only if the smoke test passes everywhere', async () => {
  const failed = await push(['FROM busybox'], '--smoke', 'uname -m | grep x86_64');
  expect(failed).toMatchObject({ tagged: undefined, errors: [{ code: 'smoke-failed', platform: 'linux/arm64' }] });
  const passed = await push(['FROM busybox'], '--smoke', '["uname", "-m"]');
  expectExit(passed, 0);
  expect(passed.tagged.digest).toBe(passed.report.digest);
});

test('parts that pass alone are refused together if only one has the entrypoint', async () => {
  const tag = `${freshRepository()}:1`;
  const Dockerfile = 'FROM busybox\nARG TARGETARCH\nCOPY $TARGETARCH/ /\nCMD /start.sh';
  const context = directoryWith({ Dockerfile, 'amd64/start.sh': '#!/bin/sh\necho\n', 'arm64/other': '' });
  const parts = ['amd64', 'arm64'].map((platform) => [platform, `${directoryWith()}/part.json`]);
  for (const [platform, part] of parts) {
    const { report } = await cliJson(['build', context, '--platform', platform, '-t', tag, '--push', '--part', part]);
    expect(report.ok).toBe(true);
  }
  const { report } = await cliJson(['merge', '-t', tag, ...parts.map(([, part]) => part)]);
  expect(report).toMatchObject({ exitCode: 4, findings: [{ code: 'entrypoint-missing', platform: 'linux/arm64' }] });
});
