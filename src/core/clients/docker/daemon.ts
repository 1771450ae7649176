import { normalizePlatform, type Platform } from '../../formats/platform/platform.ts';
import { Failure, refusal } from '../../runtime/failure.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { tryParseJson } from '../../runtime/text.ts';
import { createDocker, type Docker, type Engine } from './docker.ts';
import { resolveEndpoint } from './endpoint.ts';
import { explainUnreachable } from './unreachable.ts';

const PATIENCE_MILLISECONDS = 60_000;

/** What a daemon says about itself, and what the client knows of it. */
export interface Daemon {
  /** The program that answered: Podman can stand behind a `docker` command or socket. */
  engine: Engine;
  /** Where it listens: unix:///var/run/docker.sock, ssh://me@host. Empty for a local Podman, which has no daemon. */
  address: string;
  /** The Docker context through which it was reached. */
  context: string;
  hostname: string;
  version: string;
  /** Absent when the client has no buildx. */
  buildxVersion?: string;
  /** Why an installed buildx cannot be used. */
  buildxError?: string;
  /** Absent before Docker 23. */
  clientVersion?: string;
  kernel: string;
  /** The distribution, or "Docker Desktop". */
  system: string;
  platform: Platform;
  rootless: boolean;
  /** Containers get a user namespace unless they ask for the host's. */
  remapsUsers: boolean;
  /** Where it keeps images and volumes, on its own machine. */
  dataDirectory: string;
  imageStore: 'classic' | 'containerd';
  /** Docker Hub mirrors, as URLs. */
  mirrors: string[];
  /** Hosts, with their ports, that may use plain HTTP or an unverified certificate. */
  insecureRegistries: string[];
  /** The same for address ranges, such as 127.0.0.0/8. */
  insecureCidrs: string[];
  /** The daemon masks any user and password in these as `xxxxx`. */
  proxy: { http?: string; https?: string; noProxy?: string };
}

interface DockerInfo {
  Name?: string;
  ServerVersion?: string;
  ServerErrors?: string[];
  KernelVersion?: string;
  OperatingSystem?: string;
  OSType?: string;
  Architecture?: string;
  DockerRootDir?: string;
  DriverStatus?: string[][] | null;
  SecurityOptions?: string[] | null;
  HttpProxy?: string;
  HttpsProxy?: string;
  NoProxy?: string;
  RegistryConfig?: {
    Mirrors?: string[] | null;
    InsecureRegistryCIDRs?: string[] | null;
    IndexConfigs?: Record<string, { Secure?: boolean }> | null;
  } | null;
  ClientInfo?: {
    Version?: string;
    Context?: string;
    Plugins?: { Name?: string; Version?: string; Err?: unknown }[];
  };
}

interface PodmanInfo {
  host: {
    arch: string;
    os: string;
    kernel: string;
    hostname: string;
    serviceIsRemote?: boolean;
    remoteSocket?: { path?: string };
    distribution?: { distribution?: string };
    security?: { rootless?: boolean };
  };
  store?: { graphRoot?: string };
  version?: { Version?: string };
}

/** One `docker info`, which also names the client's context and plugins. Refuses if nothing answers. */
export async function inspectDaemon(runtime: Runtime, docker: Docker): Promise<Daemon> {
  const result = await docker.run(['info', '--format', '{{json .}}'], { timeoutMilliseconds: PATIENCE_MILLISECONDS });
  // Some clients print a warning before the document.
  const info = tryParseJson<DockerInfo | PodmanInfo>(result.stdout.slice(result.stdout.search(/^\{/m)));
  if (info && 'host' in info) return describePodman(info);

  const endpoint = await resolveEndpoint(runtime, docker, info?.ClientInfo?.Context);
  // With a format, most clients exit 0 although no daemon answered.
  if (info?.ServerVersion) return { ...describeDocker(info), ...endpoint };
  const said = info?.ServerErrors?.join('\n') || result.stderr.trim() || result.stdout.trim();
  throw refusal(explainUnreachable(docker.engine, endpoint.address, { ...result, said }));
}

function describeDocker(info: DockerInfo): Omit<Daemon, 'address' | 'context'> {
  const { RegistryConfig: registries, ClientInfo: client } = info;
  const buildx = client?.Plugins?.find((plugin) => plugin.Name === 'buildx');
  const hasOption = (name: string): boolean => info.SecurityOptions?.includes(`name=${name}`) ?? false;
  return {
    // Podman's Docker socket gives Podman's own version, and Docker's went from 1.13 straight to 17.03.
    engine: /^([2-9]|1[0-6])\./.test(info.ServerVersion ?? '') ? 'podman' : 'docker',
    hostname: info.Name ?? '',
    version: info.ServerVersion ?? '',
    buildxVersion: buildx?.Err ? undefined : buildx?.Version?.replace(/^v/, ''),
    buildxError: buildx?.Err ? (typeof buildx.Err === 'string' ? buildx.Err : JSON.stringify(buildx.Err)) : undefined,
    clientVersion: client?.Version,
    kernel: info.KernelVersion ?? '',
    system: info.OperatingSystem ?? '',
    platform: platformOfMachine(info.OSType, info.Architecture),
    rootless: hasOption('rootless'),
    remapsUsers: hasOption('userns'),
    dataDirectory: info.DockerRootDir ?? '',
    imageStore: info.DriverStatus?.flat().includes('io.containerd.snapshotter.v1') ? 'containerd' : 'classic',
    mirrors: registries?.Mirrors ?? [],
    insecureRegistries: Object.entries(registries?.IndexConfigs ?? {})
      // Podman lists Docker Hub as insecure when it is only redirected to an insecure mirror.
      .filter(([host, { Secure }]) => Secure === false && host !== 'docker.io')
      .map(([host]) => host),
    insecureCidrs: registries?.InsecureRegistryCIDRs ?? [],
    proxy: {
      http: info.HttpProxy || undefined,
      https: info.HttpsProxy || undefined,
      noProxy: info.NoProxy || undefined,
    },
  };
}

function describePodman({ host, store, version }: PodmanInfo): Daemon {
  return {
    ...describeDocker({}),
    engine: 'podman',
    address: host.serviceIsRemote ? `remote:${host.remoteSocket?.path ?? host.hostname}` : '',
    context: 'default',
    hostname: host.hostname,
    version: version?.Version ?? '',
    kernel: host.kernel,
    system: host.distribution?.distribution ?? '',
    platform: platformOfMachine(host.os, host.arch),
    rootless: host.security?.rootless ?? false,
    dataDirectory: store?.graphRoot ?? '',
  };
}

/** Daemons give `uname -m`, which is armv8l for a 32-bit system on a 64-bit CPU. */
function platformOfMachine(os = 'linux', machine = ''): Platform {
  return normalizePlatform({ os, architecture: machine === 'armv8l' ? 'arm' : machine });
}

/** The engine that was asked for; else Docker; else, if Docker is not even installed, Podman. */
export async function connectEngine(runtime: Runtime, engine?: Engine): Promise<{ docker: Docker; daemon: Daemon }> {
  const docker = createDocker(runtime, { engine });
  try {
    return { docker, daemon: await inspectDaemon(runtime, docker) };
  } catch (thrown) {
    if (engine || !isNotInstalled(thrown)) throw thrown;
    return connectEngine(runtime, 'podman').catch((second: unknown) => {
      throw isNotInstalled(second) ? thrown : second;
    });
  }
}

function isNotInstalled(thrown: unknown): boolean {
  return thrown instanceof Failure && thrown.findings.some(({ code }) => code === 'docker-missing');
}
