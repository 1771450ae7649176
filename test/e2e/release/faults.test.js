import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { buildText, printed } from '../../support/build.js';
import { cli, expectExit } from '../../support/cli.js';
import { startFaultProxy } from '../../support/fault-proxy.js';
import { directoryWith } from '../../support/files.js';
import { makeImage, pushImage } from '../../support/image.js';
import { docker, freshRepository, manifestOf } from '../../support/lab.js';
import { refusal } from '../../support/registry-profiles.js';

const BUILDKIT = /buildkit|containerd/i;
const NATIVE = ['--platform', 'amd64'];
const proxy = await startFaultProxy();
const patience = (seconds) => ({ env: { MULTIARCH_BUILD_RETRY_SECONDS: String(seconds) } });
beforeEach(() => (proxy.rules = []));

test('a push is retried although an earlier retry of a pull lies further back than the time for retries', async () => {
  const tag = `${freshRepository(proxy.host)}:1`;
  const context = directoryWith({ Dockerfile: `FROM ${proxy.host}/library/busybox\n` });
  proxy.rules = [{ agent: BUILDKIT, path: /busybox/, status: 429 }];
  const build = cli(['build', context, ...NATIVE, '-t', tag, '--push'], patience(1));
  await printed(build, /Trying again.*429/);
  const late = (request, response) => request.resume() && sleep(1100).then(() => response.writeHead(429).end());
  proxy.rules = [{ agent: BUILDKIT, method: 'PUT', path: /manifests/, handle: late }];
  await printed(build, /Trying again.*failed to push/);
  proxy.rules = [];
  expectExit(await build, 0);
  expect(await manifestOf(tag)).toBeDefined();
});

test('an attestation that GitLab refuses is named, and the remedy leaves it no subject', async () => {
  const app = freshRepository(proxy.host);
  const refused = refusal(400, 'MANIFEST_BLOB_UNKNOWN', 'blob unknown to registry');
  proxy.rules = [{ agent: BUILDKIT, method: 'PUT', path: /manifests/, ...refused }];
  const build = (options) => buildText('FROM busybox', [...NATIVE, '-t', app, '--push'], options);
  const { findings } = (await build(patience(0))).report;
  expect(findings).toMatchObject([{ code: 'attestation-before-image' }]);

  proxy.rules = [];
  const [, name, value] = /(\w+)=(\w+)/.exec(findings[0].fix);
  expectExit(await build({ env: { [name]: value } }), 0);
  const { manifests } = await manifestOf(`${app}:latest`);
  expect(await manifestOf(`${app}@${manifests[1].digest}`)).not.toHaveProperty('subject');
});

test.each([429, 401])("after a %d, the daemon's old copy of a base does not stand in", async (status) => {
  const direct = freshRepository();
  const publish = async (version) => pushImage(await makeImage([{ platform: 'amd64', layers: [{ version }] }]), direct);
  const base = direct.replace('localhost:5000', proxy.host);
  await publish('old');
  await docker('pull', base);
  await publish('new');
  proxy.rules = [{ agent: /^multiarch-build/, status, headers: { 'retry-after': '3600' } }];
  const out = directoryWith();
  expectExit(await buildText(`FROM ${base}`, [...NATIVE, '--pull', '-o', out]), 0);
  expect(readFileSync(`${out}/version`, 'utf8')).toBe('new');
  await docker('rmi', base);
});
