import { readdir } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { isObject } from '../../formats/oci/documents.ts';
import { DOCKER_HUB } from '../../formats/oci/reference.ts';
import { homeDirectory } from '../../runtime/directories.ts';
import { usageFailure } from '../../runtime/failure.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { dockerConfigDirectory } from '../docker/configuration.ts';
import type { Daemon } from '../docker/daemon.ts';

/** How to reach one registry. The names and meanings are those of a `[registry."HOST"]` table in buildkitd.toml. */
export interface HostSettings {
  /** HOST[:PORT][/PATH], tried in order. A mirror's own settings are under its host. */
  mirrors: string[];
  http?: boolean;
  /** Its certificate is not checked, and it may turn out to speak plain HTTP. */
  insecure?: boolean;
  /** Absolute paths of PEM files. */
  ca: string[];
  keypair: { cert: string; key: string }[];
}

export interface RegistrySettings {
  hosts: Record<string, HostSettings>;
  /** A host with an address in one of these ranges is insecure. */
  insecureCidrs: string[];
  /** For calls from this machine: the environment's, or else those of a daemon that runs here. */
  proxy: Daemon['proxy'] & {
    isBorrowed?: boolean;
    /** Those of the daemon's that take a connection, once a call has needed to know. */
    reachable?: Promise<Daemon['proxy']>;
  };
}

type HostLookup = (name: string) => HostSettings;

const LOOPBACK = ['127.0.0.0/8', '::1/128'];

export function plainHost(): HostSettings {
  return { mirrors: [], ca: [], keypair: [] };
}

/** What the daemon trusts, with the user's buildkitd.toml laid over it. */
export async function loadRegistrySettings(
  runtime: Runtime,
  { daemon, buildkitdConfig }: { daemon?: Daemon; buildkitdConfig?: Record<string, unknown> } = {},
): Promise<RegistrySettings> {
  const hosts = new Map<string, HostSettings>();
  const host: HostLookup = (name) => {
    if (!hosts.has(name)) hosts.set(name, plainHost());
    return hosts.get(name)!;
  };
  for (const name of daemon?.insecureRegistries ?? []) host(name).insecure = true;
  for (const mirror of daemon?.mirrors ?? []) addMirror(host, DOCKER_HUB, mirror);
  for (const directory of certificateDirectories(runtime)) {
    for (const name of await list(directory)) await addCertificates(host(name), join(directory, name));
  }
  const tables = isObject(buildkitdConfig?.registry) ? buildkitdConfig.registry : {};
  for (const [name, table] of Object.entries(tables)) await addTable(runtime, host, name, table);
  return {
    hosts: Object.fromEntries(hosts),
    insecureCidrs: [...new Set([...LOOPBACK, ...(daemon?.insecureCidrs ?? [])])],
    proxy: proxySettings(runtime, daemon),
  };
}

function addMirror(host: HostLookup, registry: string, address: string): void {
  const mirror = address.replace(/^https?:\/\/([^/]*@)?/, '').replace(/\/+$/, '');
  if (address.startsWith('http://')) host(mirror.replace(/\/.*/, '')).http ??= true;
  if (!host(registry).mirrors.includes(mirror)) host(registry).mirrors.push(mirror);
}

/** Those of Docker Engine, of a rootless daemon and of Docker Desktop. */
function certificateDirectories(runtime: Runtime): string[] {
  const { XDG_CONFIG_HOME, ProgramData } = runtime.env;
  return [
    ProgramData ? join(ProgramData, 'docker') : '/etc/docker',
    join(XDG_CONFIG_HOME || join(homeDirectory(runtime), '.config'), 'docker'),
    dockerConfigDirectory(runtime),
  ].map((directory) => resolve(runtime.cwd, directory, 'certs.d'));
}

async function addCertificates(settings: HostSettings, directory: string): Promise<void> {
  const names = await list(directory);
  for (const name of names) {
    const key = name.replace(/\.cert$/, '.key');
    if (name.endsWith('.crt')) settings.ca.push(join(directory, name));
    if (name.endsWith('.cert') && names.includes(key)) {
      settings.keypair.push({ cert: join(directory, name), key: join(directory, key) });
    }
  }
}

async function addTable(runtime: Runtime, host: HostLookup, name: string, given: unknown): Promise<void> {
  const invalid = (what: string): Error =>
    usageFailure({
      code: 'registry-settings-invalid',
      message: `In buildkitd.toml, [registry."${name}"] ${what}.`,
      fix: 'Write it as https://docs.docker.com/build/buildkit/toml-configuration/ shows.',
    });
  if (!isObject(given)) throw invalid('is not a table');
  // BuildKit's TOML reader ignores the case of keys.
  const table = Object.fromEntries(Object.entries(given).map(([key, value]) => [key.toLowerCase(), value]));
  const texts = (key: string): string[] => {
    const value = table[key] ?? [];
    if (Array.isArray(value) && value.every((item) => typeof item === 'string')) return value;
    throw invalid(`has a "${key}" that is not a list of strings`);
  };
  const path = (file: string): string => resolve(runtime.cwd, file);

  const settings = host(name);
  for (const key of ['http', 'insecure'] as const) {
    const value = table[key];
    if (typeof value === 'boolean') settings[key] = value;
    else if (value !== undefined) throw invalid(`has an "${key}" that is neither true nor false`);
  }
  const inherited = settings.mirrors.splice(0);
  for (const mirror of [...texts('mirrors'), ...inherited]) addMirror(host, name, mirror);
  settings.ca.push(...texts('ca').map(path));
  for (const pair of [table.keypair ?? []].flat()) {
    const { cert, key } = isObject(pair) ? pair : {};
    if (typeof cert !== 'string' || typeof key !== 'string') throw invalid('has a keypair without "cert" and "key"');
    settings.keypair.push({ cert: path(cert), key: path(key) });
  }
  for (const directory of texts('tlsconfigdir')) await addCertificates(settings, path(directory));
}

function proxySettings({ env }: Runtime, daemon: Daemon | undefined): RegistrySettings['proxy'] {
  const variable = (name: string): string | undefined => env[name] || env[name.toLowerCase()] || undefined;
  const own = { http: variable('HTTP_PROXY'), https: variable('HTTPS_PROXY'), noProxy: variable('NO_PROXY') };
  if (own.http || own.https || !daemon?.address.startsWith('unix://')) return own;
  // Desktop's proxy lives inside its virtual machine, and a masked password is of no use.
  const usable = (url?: string): string | undefined => (/\.docker\.internal|xxxxx@/.test(url ?? '') ? undefined : url);
  return {
    http: usable(daemon.proxy.http),
    https: usable(daemon.proxy.https),
    noProxy: daemon.proxy.noProxy,
    isBorrowed: true,
  };
}

function list(directory: string): Promise<string[]> {
  return readdir(directory).catch(() => []);
}
