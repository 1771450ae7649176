import { readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { nodeFor, type Builder, type BuilderNode, type Machine } from '../../clients/docker/builders.ts';
import { dockerConfigDirectory } from '../../clients/docker/configuration.ts';
import type { Daemon } from '../../clients/docker/daemon.ts';
import { FINGERPRINT_VARIABLE } from '../../clients/docker/node-container.ts';
import { supports } from '../../clients/docker/versions.ts';
import { formatAttributes, isSwitchedOn, type Attributes } from '../../formats/buildx/attributes.ts';
import { formatPlatform, uniquePlatforms } from '../../formats/platform/platform.ts';
import { allFinished } from '../../runtime/promises.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { platformsOf, type Plan } from '../planned-target.ts';
import type { BuildRun } from '../run.ts';
import { fingerprintOf } from './names.ts';
import { asksForHostNetwork, needsHostNetwork, otherUrls, proxyOptions, registryHosts } from './network.ts';
import { buildkitdFlags, userOptions } from './options.ts';
import type { NodeRecord } from './record.ts';
import { inheritRegistries } from './registries.ts';

const RUN_VARIABLES = [
  ...['GITHUB_SERVER_URL', 'GITHUB_REPOSITORY', 'GITHUB_RUN_ID', 'GITHUB_RUN_ATTEMPT', 'GITHUB_JOB'],
  ...['GITHUB_EVENT_PATH', 'RUNNER_NAME', 'RUNNER_TRACKING_ID'],
];

/** All that a node of ours is made with. */
export interface NodeSetup extends NodeRecord {
  machine: Machine;
  configFile: string;
  config: string;
  /** Present if the node must be reached through a Docker context of ours. */
  contextOptions?: string;
  /** Changes when anything else here does. */
  fingerprint: string;
}

export function setUpNodes(run: BuildRun, builder: Builder, plans: readonly Plan[]): Promise<NodeSetup[]> {
  return allFinished(builder.nodes.map((node) => setUpNode(run, builder, plans, node)));
}

async function setUpNode(
  run: BuildRun,
  builder: Builder,
  plans: readonly Plan[],
  node: BuilderNode,
): Promise<NodeSetup> {
  const { builder: wanted, scratch } = run.settings;
  const machine = node.machine!;
  const hosts = [...new Set(plans.flatMap(registryHosts))];
  const urls = plans.flatMap(({ target }) => otherUrls(run, target));
  const { toml, certificates, mirrorHosts } = await inheritRegistries(run, machine.daemon, hosts);
  const given = { ...proxyOptions(run, machine.daemon), ...userOptions(wanted) };
  const isOnHost =
    plans.some(({ target }) => asksForHostNetwork(target)) ||
    (await needsHostNetwork([...hosts, ...mirrorHosts], [...urls, ...Object.values(given)]));
  const options = { ...(isOnHost && { network: 'host' }), ...given };

  // buildx knows nothing of native and emulated, so with no pin the first node's QEMU would take work from the others.
  const isAlone = builder.nodes.length === 1;
  const pinned =
    isAlone || node.pinned.length > 0
      ? node.pinned
      : uniquePlatforms(plans.flatMap(platformsOf)).filter((each) => nodeFor(builder, each) === node);
  const flags = buildkitdFlags({ ...wanted, allow: plans.flatMap(({ target }) => target.options.allow ?? []) });
  const tls = await tlsFromEnvironment(run, node);
  const workflowRun = stampedRun(run, machine.daemon, given);
  const fingerprint = fingerprintOf([
    options,
    flags,
    toml,
    certificates,
    pinned.map(formatPlatform).sort(),
    tls,
    workflowRun,
  ]);
  return {
    machine,
    endpoint: node.endpoint,
    pinned,
    flags,
    driverOpts: Object.entries({ ...options, [`env.${FINGERPRINT_VARIABLE}`]: fingerprint }).map(([key, value]) =>
      formatAttributes({ [key]: value }),
    ),
    configFile: join(scratch, `${node.name}.toml`),
    config: toml,
    contextOptions: tls?.contextOptions,
    fingerprint,
  };
}

export interface EnvironmentTls {
  /** The value of `docker context create --docker`. */
  contextOptions: string;
  /** Docker-in-Docker makes new certificates at each start, and a context holds copies. */
  contents: string[];
}

/** buildx cannot record a node whose TLS comes from DOCKER_CERT_PATH. It needs a named context with the same files. */
async function tlsFromEnvironment(runtime: Runtime, node: BuilderNode): Promise<EnvironmentTls | undefined> {
  const { DOCKER_TLS_VERIFY, DOCKER_TLS, DOCKER_CERT_PATH } = runtime.env;
  const { address = '', context } = node.machine?.daemon ?? {};
  if (!(DOCKER_TLS_VERIFY || DOCKER_TLS) || context !== 'default' || !address.startsWith('tcp://')) return undefined;

  const options: Record<string, string> = { host: address, ...(!DOCKER_TLS_VERIFY && { 'skip-tls-verify': 'true' }) };
  const contents = [];
  for (const name of ['ca', 'cert', 'key']) {
    const file = resolve(runtime.cwd, join(DOCKER_CERT_PATH || dockerConfigDirectory(runtime), `${name}.pem`));
    const content = await readFile(file, 'utf8').catch(() => undefined);
    if (content === undefined) continue;
    options[name] = file;
    contents.push(content);
  }
  return { contextOptions: formatAttributes(options), contents };
}

/**
 * buildx copies a workflow's event into each container that it makes, and BuildKit puts that into all its provenance.
 * This identifies the job whose event a container made now would hold, so that no later job reuses it. Empty if none.
 */
function stampedRun({ env }: Runtime, daemon: Daemon, driverOptions: Attributes): string[] {
  const isInWorkflow = isSwitchedOn(env.GITHUB_ACTIONS || undefined) && env.GITHUB_EVENT_NAME && env.GITHUB_EVENT_PATH;
  const isWanted = supports(daemon, 'workflowProvenance') && isSwitchedOn(driverOptions['provenance-add-gha'] ?? '');
  return isInWorkflow && isWanted ? RUN_VARIABLES.map((name) => env[name] ?? '') : [];
}

/** For a container that several jobs may share, and that must therefore hold no job's event. */
export function outsideWorkflow(runtime: Runtime): Runtime {
  return { ...runtime, env: { ...runtime.env, GITHUB_ACTIONS: undefined } };
}
