import fc from 'fast-check';
import { readBuildkitdConfig } from '../../../src/core/commands/request/read-settings.ts';
import { parsePlatforms } from '../../../src/core/formats/platform/parse.ts';
import { createRuntime } from '../../../src/core/runtime/runtime.ts';
import { buildkitdFlags, userOptions, wantedNodes } from '../../../src/core/steps/builder/options.ts';
import { externalBuilder } from '../../../src/core/steps/builder/external.ts';
import { knowsPlatforms } from '../../../src/core/steps/builder/handlers.ts';
import { parseInspection } from '../../../src/core/steps/builder/inspect.ts';
import { needsHostNetwork, proxyOptions, registryHosts } from '../../../src/core/steps/builder/network.ts';
import { failureOf } from '../../support/failure.js';
import { directoryWith } from '../../support/files.js';

test("only a builder's latest start says which platforms it knows", () => {
  const start = (platforms) => `level=info msg="found worker \\"a\\", labels=map[b:c], platforms=[${platforms}]"\n`;
  const wanted = parsePlatforms('arm64,arm/v6');
  const [aware, unaware] = ['linux/amd64 linux/arm64 linux/arm/v7', 'linux/amd64 linux/arm64'].map(start);
  expect([unaware + aware, aware + unaware, ''].map((log) => knowsPlatforms(log, wanted))).toEqual([
    true,
    false,
    false,
  ]);
});

test("buildx inspect's text gives each node with its pins", () => {
  const text = `Name:          two
Driver:        docker-container

Nodes:
Name:                  two0
Endpoint:              unix:///var/run/docker.sock
Platforms:             linux/amd64*, linux/amd64/v2, linux/386
Devices:
 Name:        docker.com/gpu=webgpu

Name:      two1
Endpoint:  ssh://arm
Status:    inactive
`;
  expect(parseInspection(text)).toEqual({
    driver: 'docker-container',
    nodes: [
      {
        name: 'two0',
        endpoint: 'unix:///var/run/docker.sock',
        pinned: parsePlatforms('amd64'),
        offers: parsePlatforms('amd64,amd64/v2,386'),
      },
      { name: 'two1', endpoint: 'ssh://arm', pinned: [], offers: [] },
    ],
  });
});

test('no text makes the reading of an inspection throw', () => {
  const line = fc.oneof(fc.constantFrom('Nodes:', 'Name: a', 'Platforms: *, linux/x*'), fc.string());
  fc.assert(
    fc.property(fc.array(line), (lines) => Array.isArray(parseInspection(lines.join('\n')).nodes)),
    { seed: 1 },
  );
});

test.each([[['arm64']], [['arm64=a', 'aarch64=b']]])('the nodes %j are refused', async (nodes) => {
  expect(await failureOf(() => wantedNodes({ nodes }))).toMatchObject({ exitCode: 2, code: 'node-invalid' });
});

test('Kubernetes nodes are placed by driver options', () => {
  const runtime = createRuntime({ env: { DOCKER_CONFIG: directoryWith() } });
  const request = {
    driver: 'kubernetes',
    driverOpts: ['namespace=ci'],
    nodes: ['arm64=nodeselector=kubernetes.io/arch=arm64'],
  };
  const { name, commands } = externalBuilder(runtime, request, 'kubernetes');
  expect(commands.map((command) => command.join(' ').replaceAll(name, 'B'))).toEqual([
    'buildx create --name B --node B0 --driver kubernetes --driver-opt namespace=ci',
    'buildx create --name B --node B1 --driver kubernetes --append --platform linux/arm64 --driver-opt namespace=ci --driver-opt nodeselector=kubernetes.io/arch=arm64 --bootstrap',
  ]);
});

test.each([
  [true, ['localhost:5000'], []],
  [true, [], ['http://me:pw@127.0.0.1:3128']],
  [true, [], ['git://[::1]/app.git#main']],
  [false, ['192.0.2.1:5000'], ['/home/localhost']],
])('host networking is %s for %j and %j', async (expected, hosts, urls) => {
  expect(await needsHostNetwork(hosts, urls)).toBe(expected);
});

test("a proxy password that the daemon masks is taken from the user's environment, or else missed aloud", () => {
  const daemon = { proxy: { https: 'http://xxxxx:xxxxx@proxy:3128' } };
  expect(proxyOptions(createRuntime({ env: { https_proxy: 'http://me:pw@proxy:3128/' } }), daemon)).toEqual({
    'env.HTTPS_PROXY': 'http://me:pw@proxy:3128/',
  });
  const events = [];
  expect(proxyOptions(createRuntime({ env: {}, onEvent: (event) => events.push(event) }), daemon)).toEqual({});
  expect(events.map(({ finding }) => finding.code)).toEqual(['proxy-password-unknown']);
});

test.each(['env.NO_PROXY=a,b', '"env.NO_PROXY=a,b"'])('the driver option %s keeps its commas', (option) => {
  expect(userOptions({ driverOpts: [option, 'image=i,network=host'] })).toEqual({
    'env.NO_PROXY': 'a,b',
    image: 'i',
    network: 'host',
  });
});

test('the builder allows security.insecure only when a build asks for it', () => {
  expect(buildkitdFlags({ allow: ['network.host'] })).toBeUndefined();
  expect(buildkitdFlags({ allow: ['security.insecure'] })).toContain('--allow-insecure-entitlement=security.insecure');
});

test('a buildkitd.toml that is not TOML is refused with its line', async () => {
  const cwd = directoryWith({ 'b.toml': 'debug = true\nca = ["C:\\certs"]' });
  const failure = await failureOf(() => readBuildkitdConfig(createRuntime({ cwd }), 'b.toml'));
  expect(failure).toMatchObject({ exitCode: 2, location: { file: 'b.toml', line: 2 } });
});

test("a named context's registry counts even when the Dockerfile was not read", () => {
  const buildContexts = ['a=docker-image://localhost:5000/a:1', 'b=docker-image://me/b:1', 'c=./localhost'];
  const plan = { images: [], target: { options: { buildContexts }, destinations: {} } };
  expect(registryHosts(plan)).toEqual(['localhost:5000']);
});
