// A second registry, which lists referrers by itself.
import { buildText, runImage } from '../../support/build.js';
import { cliJson, expectExit } from '../../support/cli.js';
import { directoryWith } from '../../support/files.js';
import { freshRepository } from '../../support/lab.js';
import { startOlareg } from '../../support/peers.js';

const DOCKERFILE = 'FROM busybox\nCOPY Dockerfile /';
let host;
beforeAll(async () => (host = await startOlareg()));

async function expectOneStatementEach(repository, result) {
  expectExit(result, 0);
  const accept = 'application/vnd.oci.image.index.v1+json,application/vnd.oci.image.manifest.v1+json';
  const get = async (path) =>
    (await fetch(`http://${repository.replace('/', '/v2/')}/${path}`, { headers: { accept } })).json();
  const { manifests: listed } = await get('manifests/1');
  expect(result.report.platforms).toHaveLength(2);
  for (const { digest } of result.report.platforms) {
    const inIndex = listed.filter(({ annotations }) => annotations?.['vnd.docker.reference.digest'] === digest);
    const { manifests: referrers } = await get(`referrers/${digest}`);
    expect(inIndex).toHaveLength(1);
    expect(referrers.map((each) => each.digest)).toEqual([inIndex[0].digest]);
    const { layers } = await get(`manifests/${inIndex[0].digest}`);
    expect(await get(`blobs/${layers[0].digest}`)).toMatchObject({
      predicateType: expect.stringContaining('slsa.dev/provenance'),
      subject: [{ digest: { sha256: digest.slice('sha256:'.length) } }],
    });
  }
}

test('a push, and its promotion, have one provenance statement for each platform', async () => {
  const [staging, production] = [freshRepository(host), freshRepository(host)];
  await expectOneStatementEach(staging, await buildText(DOCKERFILE, ['--push', '-t', `${staging}:1`]));
  await expectOneStatementEach(production, await cliJson(['promote', `${staging}:1`, '-t', `${production}:1`]));
  expect(await runImage(`${production}:1`, 'linux/amd64', 'cat', '/Dockerfile')).toBe(DOCKERFILE);
});

test('so do merged parts', async () => {
  const [app, parts] = [freshRepository(host), directoryWith()];
  const build = (platform) =>
    buildText(DOCKERFILE, ['--platform', platform, '-t', app, '--push', '--part', `${parts}/${platform}.json`]);
  for (const result of await Promise.all(['amd64', 'arm64'].map(build))) expectExit(result, 0);
  await expectOneStatementEach(app, await cliJson(['merge', parts, '-t', `${app}:1`]));
});
