import { CONTAINER_DRIVER } from './builder/builder.ts';
import { readBuildkitdConfig, type BuildkitdConfig } from './builder/user-config.ts';
import { inspectDaemon, type Daemon } from './docker/daemon.ts';
import { createDocker, type Docker } from './docker/docker.ts';
import { findPlainClient, shortcutsRound } from './docker/shortcuts.ts';
import { checkVersions } from './docker/versions.ts';
import { readDockerfile, type DockerfileSource } from './dockerfile/source.ts';
import { parsePlatforms } from './platform/parse.ts';
import { DEFAULT_PLATFORMS, type Platform } from './platform/platform.ts';
import { createRegistry, type Registry } from './registry/registry.ts';
import { loadRegistrySettings, plainHost, type RegistrySettings } from './registry/settings.ts';
import { ExitCode, Failure, usageFailure } from './report/failure.ts';
import { enforce } from './report/report.ts';
import { parseAnnotations, type Annotation } from './request/annotations.ts';
import { isSwitchedOn } from './request/attributes.ts';
import { checkRequest } from './request/check.ts';
import { parseDestinations, type Destinations } from './request/destinations.ts';
import { globMatcher } from './request/globs.ts';
import type { BuildRequest } from './request/request.ts';
import { readSecrets, type Secrets } from './request/secrets.ts';
import type { Runtime } from './system/runtime.ts';

/** A request that has been read and found sound, with all that the steps need to act on it. */
export interface Job {
  runtime: Runtime;
  request: BuildRequest;
  platforms: Platform[] | 'all' | 'native';
  source: DockerfileSource;
  destinations: Destinations;
  annotations: Annotation[];
  buildkitdConfig: BuildkitdConfig;
  secrets: Secrets;
  /** Present when `source` is an accelerated copy: whether a file of the image came from a stage that was moved. */
  cameFromMovedStage?: (file: { path: string; step?: string }) => boolean;
  /** A private directory that goes when the job ends. */
  scratch: string;
  docker: Docker;
  /** Absent where none answers and the job needs none. */
  daemon?: Daemon;
  registry: Registry;
}

/** Bad input is reported whether or not Docker answers. */
export async function openJob(runtime: Runtime, given: BuildRequest, scratch: string): Promise<Job> {
  const request = checkRequest(runtime, given);
  // A bad glob must not show only after the build.
  await globMatcher(request.allowForeign ?? []);
  const input = {
    platforms: wantedPlatforms(request),
    destinations: parseDestinations(runtime, request),
    annotations: parseAnnotations(request.annotations),
    secrets: await readSecrets(runtime, request.secrets),
    buildkitdConfig: await readBuildkitdConfig(runtime, request.buildkitdConfig),
    source: await readDockerfile(runtime, request),
  };
  const [daemon, client] = await Promise.all([
    reachDaemon(runtime, needsDaemon(request, input.destinations)),
    findPlainClient(runtime),
  ]);
  const docker = createDocker(runtime, { shortcuts: client && daemon ? shortcutsRound(client, daemon) : undefined });
  const settings = await loadRegistrySettings(runtime, { daemon, buildkitdConfig: input.buildkitdConfig });
  trustAsOutputAsks(settings, input.destinations);
  return { runtime, request, ...input, scratch, docker, daemon, registry: createRegistry(runtime, settings) };
}

/** The same job for work that may be called off: `stop` ends its programs and requests, and nothing else. */
export function forkJob(job: Job, emit = job.runtime.emit): { job: Job; stop: (reason?: unknown) => void } {
  const stopped = new AbortController();
  const runtime = { ...job.runtime, emit, signal: AbortSignal.any([job.runtime.signal, stopped.signal]) };
  const clients = {
    docker: createDocker(runtime, job.docker),
    registry: createRegistry(runtime, job.registry.settings),
  };
  return { job: { ...job, runtime, ...clients }, stop: (reason) => stopped.abort(reason) };
}

function wantedPlatforms({ platforms = [] }: BuildRequest): Job['platforms'] {
  if (platforms === 'all' || platforms === 'native') return platforms;
  if (platforms.length === 0) return [...DEFAULT_PLATFORMS];
  const parsed = parsePlatforms(platforms);
  if (parsed.length > 0) return parsed;
  // Most likely an unset variable, and the default would be a guess.
  throw usageFailure({
    code: 'platform-invalid',
    message: 'The list of platforms is empty.',
    fix: 'Name some, as in `--platform linux/amd64,linux/arm64`, or leave the flag out.',
  });
}

function trustAsOutputAsks({ hosts }: RegistrySettings, { push }: Destinations): void {
  if (!push || !isSwitchedOn(push.attributes['registry.insecure'])) return;
  for (const { host } of push.repositories) hosts[host] = { ...plainHost(), ...hosts[host], insecure: true };
}

function needsDaemon(
  { builder, driver = CONTAINER_DRIVER, endpoint, smoke }: BuildRequest,
  { load }: Destinations,
): boolean {
  return Boolean(load ?? smoke) || (!builder && !endpoint && driver === CONTAINER_DRIVER);
}

async function reachDaemon(runtime: Runtime, isNeeded: boolean): Promise<Daemon | undefined> {
  const daemon = await inspectDaemon(runtime, createDocker(runtime)).catch((thrown: unknown) => {
    const hasClient = thrown instanceof Failure && thrown.findings[0]?.code !== 'docker-missing';
    if (isNeeded || !hasClient) throw thrown;
    return undefined;
  });
  if (daemon) enforce(runtime, checkVersions(daemon), ExitCode.refused);
  return daemon;
}
