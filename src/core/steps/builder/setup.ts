import { join } from 'node:path';
import { nodeFor, type Builder, type BuilderNode, type Machine } from '../../clients/docker/builders.ts';
import { FINGERPRINT_VARIABLE } from '../../clients/docker/node-container.ts';
import { formatAttributes } from '../../formats/buildx/attributes.ts';
import { formatPlatform, uniquePlatforms } from '../../formats/platform/platform.ts';
import { allFinished } from '../../runtime/promises.ts';
import { platformsOf, type Plan } from '../planned-target.ts';
import type { BuildRun } from '../run.ts';
import { buildkitdFlags, userOptions } from './buildkit-options.ts';
import { fingerprintOf } from './names.ts';
import { asksForHostNetwork, needsHostNetwork, otherUrls, proxyOptions, registryHosts } from './network.ts';
import type { NodeRecord } from './record.ts';
import { inheritRegistries } from './registries.ts';
import { tlsFromEnvironment } from './tls.ts';
import { stampedRun } from './workflow-run.ts';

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
