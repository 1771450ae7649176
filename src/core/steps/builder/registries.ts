import { readFile } from 'node:fs/promises';
import { stringify } from 'smol-toml';
import type { Daemon } from '../../clients/docker/daemon.ts';
import { isInsecure, isLoopback } from '../../clients/registry/addresses.ts';
import type { Registry } from '../../clients/registry/registry.ts';
import {
  loadRegistrySettings,
  plainHost,
  type HostSettings,
  type RegistrySettings,
} from '../../clients/registry/registry-settings.ts';
import { errorCode } from '../../runtime/failure.ts';
import type { BuildRun } from '../run.ts';

export interface RegistryConfig {
  /** The whole buildkitd.toml. */
  toml: string;
  /** What the files that it names hold, which buildx copies into the container. */
  certificates: string[];
  mirrorHosts: string[];
}

/** A builder inherits nothing from its daemon. This hands it the daemon's mirrors and trust, under the user's own file. */
export async function inheritRegistries(
  run: BuildRun,
  daemon: Daemon,
  usedHosts: readonly string[],
): Promise<RegistryConfig> {
  const { clients } = run;
  const { registry } = clients;
  const buildkitdConfig = run.settings.builder.config;
  const settings =
    daemon === clients.daemon ? registry.settings : await loadRegistrySettings(run, { daemon, buildkitdConfig });
  const hosts = await hostSettings(registry, settings, usedHosts);
  const certificates = await readCertificates(Object.values(hosts));
  const tables = Object.entries(hosts)
    .sort(([a], [b]) => a.localeCompare(b))
    .map(([host, settings]) => [host, registryTable(settings, certificates)] as const);
  return {
    toml: stringify({ ...buildkitdConfig, registry: Object.fromEntries(tables) }),
    certificates: [...certificates.values()].sort(),
    mirrorHosts: Object.values(hosts).flatMap(({ mirrors }) => mirrors.map((mirror) => mirror.replace(/\/.*/, ''))),
  };
}

async function hostSettings(
  registry: Registry,
  settings: RegistrySettings,
  usedHosts: readonly string[],
): Promise<Record<string, HostSettings>> {
  const hosts = { ...settings.hosts };
  // buildkitd.toml knows no address ranges, so each host in one must be named.
  const nameIfInsecure = async (host: string): Promise<void> => {
    if (!(await isInsecure(settings, host)) && !(await isInsecure(registry.settings, host))) return;
    const protocol = await registry.protocolOf(host);
    // BuildKit speaks plain HTTP to loopback unasked, and naming the host would only cost a new container.
    if (isLoopback(host) && protocol !== 'https') return;
    // imagetools reads this file too, and cannot fall back from one protocol to the other.
    const trust = { http: protocol !== 'https', insecure: protocol === 'http' ? undefined : true };
    hosts[host] = { ...plainHost(), ...hosts[host], ...trust };
  };
  await Promise.all(usedHosts.map(nameIfInsecure));
  return hosts;
}

function registryTable({ mirrors, http, insecure, ca, keypair }: HostSettings, readable: Map<string, string>): object {
  const table = {
    mirrors,
    insecure,
    // With `insecure`, BuildKit tries TLS and then plain HTTP, as Docker does. A CA means TLS, on loopback too.
    http: http ?? (insecure || (ca.length > 0 ? false : undefined)),
    ca: ca.filter((file) => readable.has(file)),
    keypair: keypair.filter(({ cert, key }) => readable.has(cert) && readable.has(key)),
  };
  const isSet = (value: unknown): boolean => (Array.isArray(value) ? value.length > 0 : value !== undefined);
  return Object.fromEntries(Object.entries(table).filter(([, value]) => isSet(value)));
}

// Files in certs.d that only root may read are left out. One that is missing stays, for buildx to name.
async function readCertificates(hosts: HostSettings[]): Promise<Map<string, string>> {
  const contents = new Map<string, string>();
  for (const file of hosts.flatMap(({ ca, keypair }) => [...ca, ...keypair.flatMap(({ cert, key }) => [cert, key])])) {
    const content = await readFile(file, 'utf8').catch((thrown: unknown) =>
      errorCode(thrown) === 'EACCES' ? undefined : '',
    );
    if (content !== undefined) contents.set(file, content);
  }
  return contents;
}
