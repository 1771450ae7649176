import { execa } from 'execa';
import { buildText } from '../../support/build.js';
import { bin, cli, expectExit } from '../../support/cli.js';
import { directoryWith } from '../../support/files.js';
import { freshRepository, manifestOf } from '../../support/lab.js';
import { startMemoryRegistry } from '../../support/memory-registry.js';
import { startRegistry } from '../../support/registry.js';

const keys = directoryWith();
const env = { COSIGN_PASSWORD: 'open sesame' };
const cosign = (...args) => execa('cosign', args, { cwd: keys, env, reject: false });
beforeAll(() => cosign('generate-key-pair'));

test("cosign finds staging's signatures and attestation in production, beside production's own", async () => {
  const [staging, production] = [`${freshRepository()}:rc`, freshRepository((await startRegistry()).host)];
  const signing = (key) => ['--sign', `key=${keys}/${key}.key,tlog-upload=false`];
  const { report } = await buildText('FROM busybox', ['-t', staging, '--push', ...signing('cosign')], { env });
  const predicate = `${directoryWith({ p: 'tested' })}/p`;
  expectExit(await cosign('attest', '--key=cosign.key', '--tlog-upload=false', `--predicate=${predicate}`, staging), 0);

  expectExit(await cosign('generate-key-pair', '--output-key-prefix', 'production'), 0);
  expectExit(await cli(['promote', staging, '-t', `${production}:1`, ...signing('production')], { env }), 0);
  expectExit(await cosign('sign', '--key=cosign.key', '--tlog-upload=false', '-a', 'second=yes', staging), 0);
  // With no Docker on the path.
  expectExit(
    await execa(process.execPath, [bin, 'promote', staging, '-t', `${production}:2`], { env: { PATH: '' } }),
    0,
  );

  const verify = (command, key, ...args) => cosign(command, '--key', `${key}.pub`, '--insecure-ignore-tlog', ...args);
  const platforms = report.platforms.map(({ digest }) => `${production}@${digest}`);
  expectExit(await verify('verify', 'cosign', `${production}:1`, ...platforms), 0);
  expectExit(await verify('verify', 'cosign', '-a', 'second=yes', `${production}:2`), 0);
  expectExit(await verify('verify', 'production', `${production}:2`), 0);
  expectExit(await verify('verify-attestation', 'cosign', `${production}:1`), 0);
});

test('the printed command rolls a release back', async () => {
  const app = freshRepository();
  const release = (version) =>
    buildText(`FROM busybox\nLABEL v=${version}`, ['--push', '--release', `${app}:${version}`]);
  const [first, second] = [await release('1.0.0'), await release('1.1.0')];
  expectExit(await execa('sh', ['-c', second.report.rollback.replace('multiarch-build', 'node "$0"'), bin]), 0);
  const digests = await Promise.all(
    ['latest', '1', '1.1'].map(async (tag) => (await manifestOf(`${app}:${tag}`)).digest),
  );
  expect(digests).toEqual([first.report.digest, first.report.digest, second.report.digest]);
});

describe('a registry that lists referrers, and takes none before its image, has one statement for each platform', () => {
  async function namesIn(repository, { platforms }) {
    const get = async (path) => (await fetch(`http://${repository.replace('/', '/v2/')}/${path}`)).json();
    const namesOf = async ({ digest }) => {
      const { layers } = await get(`manifests/${digest}`);
      return (await get(`blobs/${layers[0].digest}`)).subject.map(({ name }) => /@(.*)\?/.exec(name)[1]);
    };
    const lists = await Promise.all(platforms.map(({ digest }) => get(`referrers/${digest}`)));
    return Promise.all(lists.map(({ manifests }) => Promise.all(manifests.map(namesOf))));
  }

  let app;
  beforeEach(
    async () => (app = (await startMemoryRegistry({ referrers: true, subjectFirst: true })).freshRepository()),
  );

  test.each([
    ['a push', []],
    ['a push that is read from an archive', ['--load']],
  ])('of %s', async (_, flags) => {
    const result = await buildText('FROM busybox', ['-t', `${app}:1`, '-t', `${app}:2`, '--push', ...flags]);
    expectExit(result, 0);
    expect(await namesIn(app, result.report)).toEqual([[['1', '2']], [['1', '2']]]);
  });

  test('of parts, whether or not they knew the tag', async () => {
    const parts = directoryWith();
    const build = (platform, tag) =>
      buildText('FROM busybox', ['--platform', platform, '-t', tag, '--push', '--part', `${parts}/${platform}.json`]);
    await Promise.all([build('amd64', app), build('arm64', `${app}:1`)]);
    const report = JSON.parse((await cli(['merge', parts, '-t', `${app}:1`, '--json'])).stdout);
    expect(await namesIn(app, report)).toEqual([[['1']], [['1']]]);
  });
});
