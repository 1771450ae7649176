import { join } from 'node:path';
import { formatPlatform } from '../platform/platform.ts';
import { formatAttributes } from '../request/attributes.ts';
import { platformsOf, type Site } from '../site.ts';
import { nodeFor, type BuilderNode, type Machine } from './builder.ts';
import { FINGERPRINT_VARIABLE } from './container.ts';
import { fingerprintOf } from './names.ts';
import { needsHostNetwork, otherUrls, proxyOptions, registryHosts } from './network.ts';
import { buildkitdFlags, userOptions } from './options.ts';
import type { NodeRecord } from './record.ts';
import { inheritRegistries } from './registries.ts';
import { tlsFromEnvironment } from './tls.ts';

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

export function setUpNodes(site: Omit<Site, 'hosts'>): Promise<NodeSetup[]> {
  return Promise.all(site.builder.nodes.map((node) => setUpNode(site, node)));
}

async function setUpNode({ job, builder, plan }: Omit<Site, 'hosts'>, node: BuilderNode): Promise<NodeSetup> {
  const { runtime, request } = job;
  const machine = node.machine!;
  const hosts = registryHosts(job, plan.images);
  const { toml, certificates, mirrorHosts } = await inheritRegistries(job, machine.daemon, hosts);
  const given = { ...proxyOptions(runtime, machine.daemon), ...userOptions(request) };
  const isOnHost = await needsHostNetwork([...hosts, ...mirrorHosts], [...otherUrls(job), ...Object.values(given)]);
  const options = { ...(isOnHost && { network: 'host' }), ...given };

  // buildx knows nothing of native and emulated, so with no pin the first node's QEMU would take work from the others.
  const isAlone = builder.nodes.length === 1;
  const pinned =
    isAlone || node.pinned.length > 0
      ? node.pinned
      : platformsOf(plan).filter((each) => nodeFor(builder, each) === node);
  const flags = buildkitdFlags(request);
  const tls = await tlsFromEnvironment(runtime, node);
  const fingerprint = fingerprintOf([options, flags, toml, certificates, pinned.map(formatPlatform).sort(), tls]);
  return {
    machine,
    endpoint: node.endpoint,
    pinned,
    flags,
    driverOpts: Object.entries({ ...options, [`env.${FINGERPRINT_VARIABLE}`]: fingerprint }).map(([key, value]) =>
      formatAttributes({ [key]: value }),
    ),
    configFile: join(job.scratch, `${node.name}.toml`),
    config: toml,
    contextOptions: tls?.contextOptions,
    fingerprint,
  };
}
