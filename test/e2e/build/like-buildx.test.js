import { existsSync, readdirSync, readFileSync, readlinkSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { buildText } from '../../support/build.js';
import { cli, expectExit } from '../../support/cli.js';
import { directoryWith } from '../../support/files.js';
import { docker, freshRepository, manifestOf } from '../../support/lab.js';
import { serve } from '../../support/server.js';

const NATIVE = ['--platform', 'amd64'];
const FILES = 'FROM scratch\nCOPY Dockerfile /new/file\n';

test('every flag that buildx lists is ours too', async () => {
  const flagsIn = (help) => help.match(/(?<=^\s+(-\w, +)?)--[\w-]+/gm);
  const theirs = flagsIn(await docker('buildx', 'build', '--help'));
  const ours = flagsIn((await cli(['build', '--help'])).stdout);
  expect(theirs).toContain('--platform');
  expect(theirs.filter((flag) => !ours.includes(flag))).toEqual(['--debug']);
});

test('old flags are taken, and limits and policies reach buildx', async () => {
  const args = '--rm=false --force-rm --compress --squash -D -m 1g --resource cpu-shares=512 --policy strict=true';
  const env = { DOCKER_DEFAULT_PLATFORM: 'linux/s390x' };
  const { report, codes } = await buildText(FILES, ['--dry-run', ...args.split(' ')], { env });
  const command = report.commands.find((words) => words[2] === 'build').join(' ');
  for (const part of ['--memory=1g', '--resource cpu-shares=512', '--policy strict=true', 'linux/amd64,linux/arm64']) {
    expect(command).toContain(part);
  }
  expect(codes).toEqual(['default-platforms']);
});

test('`--network host` reaches the host, and `--progress rawjson` hides secrets', async () => {
  const { host } = await serve((_, response) => response.end('from the host\n'));
  const dockerfile = `FROM busybox\nRUN --mount=type=secret,id=KEY wget -qO- http://${host}/ && cat /run/secrets/KEY`;
  const args = [...NATIVE, '--network', 'host', '--progress', 'rawjson', '--secret', 'id=KEY'];
  const result = await buildText(dockerfile, args, { env: { KEY: 'a-secret-value' } });
  expectExit(result, 0);
  const messages = result.stderr.split('\n').map((line) => JSON.parse(line));
  const step = messages.flatMap(({ vertexes = [] }) => vertexes).findLast(({ name }) => name.includes('RUN'));
  const logs = messages.flatMap(({ logs = [] }) => logs).filter(({ vertex }) => vertex === step.digest);
  expect(step.completed).toMatch(/^\d{4}-/);
  expect(logs.map(({ data }) => atob(data)).join('')).toBe('from the host\n***\n');
});

describe('an index annotation on one platform', () => {
  const annotated = (...args) => buildText(FILES, [...NATIVE, '--annotation', 'manifest,index:title=App', ...args]);

  test('is no obstacle without a push', async () => expectExit(await annotated(), 0));

  test('is published with a push, and files are not split by platform', async () => {
    const [tag, dest] = [`${freshRepository()}:latest`, directoryWith()];
    expectExit(await annotated('-t', tag, '--push', '-o', dest), 0);
    expect((await manifestOf(tag)).annotations).toEqual({ title: 'App' });
    expect(readdirSync(dest)).toEqual(['new']);
  });
});

describe('a local output', () => {
  test('is as it was after a failed verification', async () => {
    const dest = directoryWith({ 'bin/busybox': 'mine' });
    const result = await buildText('FROM --platform=$BUILDPLATFORM busybox', ['--platform', 'arm64', '-o', dest]);
    expectExit(result, 4);
    expect(readdirSync(dest, { recursive: true })).toEqual(['bin', 'bin/busybox']);
    expect(readFileSync(join(dest, 'bin/busybox'), 'utf8')).toBe('mine');
  });

  test.each([
    ['the same file system', () => undefined],
    ['another file system', () => '/dev/shm'],
  ])('is merged into its folder from %s, and never through a link', async (_, temporary) => {
    const dockerfile = `FROM busybox AS a\nRUN mkdir -p /o/d /o/l && cd /o && echo new >d/f && touch l/f && chmod 750 d/f && ln -s d/f s\nFROM scratch\nCOPY --from=a /o /`;
    const [dest, outside] = [directoryWith({ 'd/f': 'old', 'd/kept': '', 's/folder': '' }), directoryWith()];
    symlinkSync(outside, join(dest, 'l'));
    expectExit(await buildText(dockerfile, [...NATIVE, '-o', dest], { env: { TMPDIR: temporary() } }), 0);
    expect(readdirSync(join(dest, 'd'))).toEqual(['f', 'kept']);
    expect([readlinkSync(join(dest, 's')), readFileSync(join(dest, 's'), 'utf8')]).toEqual(['d/f', 'new\n']);
    expect([statSync(join(dest, 'd/f')).mode & 0o777, readdirSync(outside)]).toEqual([0o750, []]);
  });

  test('with mode=delete loses its other files, but only below the current folder', async () => {
    const cwd = directoryWith({ 'out/new/stale': '' });
    const build = (dest) => buildText(FILES, [...NATIVE, '-o', `type=local,dest=${dest},mode=delete`], { cwd });
    expect(await build('.')).toMatchObject({ exitCode: 2, codes: ['output-invalid'] });
    expect(existsSync(join(cwd, 'out/new/stale'))).toBe(true);
    expectExit(await build('out'), 0);
    expect(readdirSync(join(cwd, 'out/new'))).toEqual(['file']);
  });
});

describe('provenance', () => {
  async function statementsOf(reference) {
    const repository = reference.replace(/:[^:]*$/, '');
    const entries = (await manifestOf(reference)).manifests.filter(({ platform }) => platform.os === 'unknown');
    const manifests = await Promise.all(entries.map(({ digest }) => manifestOf(`${repository}@${digest}`)));
    const blobs = `http://${repository.replace('/', '/v2/')}/blobs`;
    return Promise.all(manifests.map(async ({ layers }) => (await fetch(`${blobs}/${layers[0].digest}`)).json()));
  }

  test.each(['linux/amd64', 'linux/amd64,linux/arm64'])('for %s names the tags as buildx does', async (platforms) => {
    const tags = [`${freshRepository()}:1.0`, `${freshRepository()}:latest`];
    const args = [...tags.flatMap((tag) => ['-t', tag]), '--push', '--platform', platforms];
    const { report } = await buildText(FILES, args);
    const [ours, published] = [await statementsOf(tags[1]), await manifestOf(tags[0])];
    expect([report.digest, report.metadata['containerimage.descriptor'].digest]).toEqual([
      published.digest,
      published.digest,
    ]);
    expect(ours[0].subject[0].digest.sha256).toBe(published.manifests[0].digest.slice('sha256:'.length));
    expect(await docker('buildx', 'imagetools', 'inspect', tags[0], '--format', '{{json .Provenance}}')).toContain(
      'buildType',
    );

    const plain = ['buildx', 'build', '--builder', report.builder];
    await execa('docker', [...plain, ...args, directoryWith({ Dockerfile: FILES })]);
    const names = (statements) => statements.map(({ subject }) => subject.map(({ name }) => name));
    expect(names(ours)).toEqual(names(await statementsOf(tags[1])));
  });

  test("holds this run's event, and never that of the run that made the builder", async () => {
    const tag = `${freshRepository()}:latest`;
    const provenanceIn = async (run) => {
      const GITHUB_EVENT_PATH = join(directoryWith({ event: JSON.stringify({ after: `event-${run}` }) }), 'event');
      const env = run && { GITHUB_ACTIONS: 'true', GITHUB_EVENT_NAME: 'push', GITHUB_RUN_ID: run, GITHUB_EVENT_PATH };
      expectExit(await buildText(FILES, [...NATIVE, '-t', tag, '--push', '--provenance', 'mode=max'], { env }), 0);
      return JSON.stringify(await statementsOf(tag)).match(/event-\d/g);
    };
    expect([await provenanceIn('1'), await provenanceIn('2'), await provenanceIn()]).toEqual([
      ['event-1'],
      ['event-2'],
      null,
    ]);
  });
});

test('a Kubernetes builder is asked for QEMU only where the plan needs it', async () => {
  const asks = async (dockerfile, ...args) => {
    const { report } = await buildText(dockerfile, ['--driver', 'kubernetes', '--dry-run', ...args]);
    return report.commands[0].find((word) => word.includes('qemu.'));
  };
  const emulated = 'FROM busybox\nRUN true';
  expect(await asks(emulated, '--binfmt-image', 'my/binfmt')).toBe('qemu.install=true,qemu.image=my/binfmt');
  expect([await asks(FILES), await asks(emulated, '--binfmt', 'never')]).toEqual([undefined, undefined]);
});
