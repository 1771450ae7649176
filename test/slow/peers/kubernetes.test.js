// buildx's driver on a real cluster, which is a machine of the lab with no handlers. The tests build on each other.
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { execa } from 'execa';
import { buildText, runImage } from '../../support/build.js';
import { checkout, cli, expectExit } from '../../support/cli.js';
import { directoryWith } from '../../support/files.js';
import { freshRepository } from '../../support/lab.js';
import { withPeer } from '../../support/peers.js';
import { makeCertificates } from '../../support/registry.js';

const [NUMBER, ADDRESS, REGISTRY] = ['62', '10.99.62.2', '10.99.62.1:5000'];
const FOLDER = '/lab/state/scratch/cluster';
const DOCKERFILE = `FROM ${REGISTRY}/library/busybox\nRUN uname -m > /machine\nCMD ["cat", "/machine"]\n`;
const KUBECONFIG = {
  clusters: [{ name: 'lab', cluster: { server: `https://${ADDRESS}:6443`, 'certificate-authority': 'ca.crt' } }],
  users: [{ name: 'admin', user: { token: 'lab' } }],
  contexts: [{ name: 'lab', context: { cluster: 'lab', user: 'admin' } }],
  'current-context': 'lab',
};

// The client has no daemon, as in a job that runs inside the cluster.
const env = { KUBECONFIG: `${FOLDER}/config`, DOCKER_CONFIG: directoryWith(), DOCKER_HOST: 'unix:///none' };
const settings = directoryWith({ 'buildkitd.toml': `[registry."${REGISTRY}"]\nhttp = true\n` });
const kubectl = (...args) => execa('kubectl', args, { env: { ...env, ...withPeer('kubernetes') }, reject: false });
const build = (...args) =>
  buildText(DOCKERFILE, ['--driver=kubernetes', `--buildkitd-config=${settings}/buildkitd.toml`, ...args], { env });
const remove = () => rmSync(FOLDER, { recursive: true, force: true, maxRetries: 20 });

async function pods() {
  const { items } = JSON.parse((await kubectl('get', 'pods', '--output=json')).stdout);
  return items
    .filter(({ metadata }) => !metadata.deletionTimestamp)
    .map(({ metadata, spec }) => ({ name: metadata.name, installs: Boolean(spec.initContainers) }));
}

let cluster;
beforeAll(async () => {
  const pause = ['--platform=amd64', '--push', '--tag=localhost:5000/library/pause'];
  expectExit(await buildText('FROM busybox\nCMD ["sleep", "1d"]', pause), 0);
  remove();
  cpSync(dirname((await makeCertificates(ADDRESS)).ca), FOLDER, { recursive: true });
  writeFileSync(`${FOLDER}/config`, JSON.stringify(KUBECONFIG));
  writeFileSync(`${FOLDER}/tokens`, 'lab,admin,admin,system:masters\n');
  const command = [NUMBER, `${checkout}test/slow/peers/cluster`, FOLDER, ADDRESS, REGISTRY];
  cluster = execa(`${checkout}test/lab/inside/machine`, command, { env: withPeer('kubernetes'), reject: false });
  while (!/ Ready /.test((await kubectl('get', 'nodes')).stdout)) {
    if (cluster.exitCode !== null) throw new Error(`The cluster did not start:\n${(await cluster).stderr}`);
    await sleep(1000);
  }
});
afterAll(async () => {
  cluster?.kill();
  await cluster;
  remove();
});

test('a native build installs nothing', async () => {
  expectExit(await build('--platform', 'amd64'), 0);
  expect(await pods()).toMatchObject([{ installs: false }]);
});

test('nor does `--binfmt never`', async () => {
  const result = await build('--platform', 'arm64', '--binfmt', 'never');
  expect([result.exitCode, result.codes[0]]).toEqual([1, 'node-unchecked']);
  expect(await pods()).toMatchObject([{ installs: false }]);
});

test('a build that needs emulation gets pods that install QEMU, and the next one keeps them', async () => {
  const tag = `${freshRepository(REGISTRY)}:v1`;
  const result = await build('--tag', tag, '--push');
  expectExit(result, 0);
  expect(result.report.platforms.map(({ method }) => method)).toEqual(['native', 'emulated']);
  const inLab = tag.replace(REGISTRY, 'localhost:5000');
  expectExit(await cli(['binfmt', 'install', 'arm64']), 0);
  expect(await runImage(inLab, 'linux/arm64')).toBe('aarch64');

  const before = await pods();
  expect(before).toMatchObject([{ installs: true }]);
  expectExit(await build(), 0);
  expect(await pods()).toEqual(before);
});

test('a namespace and a node selector place the pod, and a selector that no node meets is an error', async () => {
  expectExit(await kubectl('create', 'namespace', 'ci'), 0);
  const on = (architecture, ...args) =>
    build(
      '--platform=amd64',
      '--driver-opt=namespace=ci',
      `--node=amd64=nodeselector=kubernetes.io/arch=${architecture}`,
      ...args,
    );
  expectExit(await on('amd64'), 0);
  expect((await kubectl('get', 'pods', '--namespace=ci')).stdout).toMatch(/multiarch-build\S+ +1\/1 +Running/);
  const nowhere = await on('arm64', '--driver-opt=timeout=5s');
  expect(nowhere).toMatchObject({ exitCode: 3, codes: ['builder-unavailable'] });
});

test('clean removes the deployments and their settings', async () => {
  expectExit(await cli(['clean'], { env }), 0);
  expect((await kubectl('get', 'deployments', '--all-namespaces', '--output=name')).stdout).toBe('');
  expect((await kubectl('get', 'configmaps', '--output=name')).stdout).toBe('configmap/kube-root-ca.crt');
});
