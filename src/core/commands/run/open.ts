import { join } from 'node:path';
import type { Fetches } from '../../clients/context/open-context.ts';
import { CONTAINER_DRIVER } from '../../clients/docker/builders.ts';
import { inspectDaemon, type Daemon } from '../../clients/docker/daemon.ts';
import { createDocker, type Docker } from '../../clients/docker/docker.ts';
import { checkVersions } from '../../clients/docker/versions.ts';
import { createRegistry } from '../../clients/registry/registry.ts';
import { loadRegistrySettings, plainHost, type RegistrySettings } from '../../clients/registry/registry-settings.ts';
import { isSwitchedOn } from '../../formats/buildx/attributes.ts';
import { ExitCode, Failure } from '../../runtime/failure.ts';
import { warning } from '../../runtime/finding.ts';
import { announce, enforce } from '../../runtime/report.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { forEachTarget } from '../../steps/each-target.ts';
import type { BuildRun, Run } from '../../steps/run.ts';
import { runsImages, type BuildSettings } from '../../steps/settings.ts';
import type { Destinations, Target } from '../../steps/target.ts';
import { rejectSharedArchives } from '../request/destinations.ts';
import { readBuildSettings, readSettings } from '../request/read-settings.ts';
import { readTarget } from '../request/read-target.ts';
import type { PublishRequest, RunRequest } from '../request/request.ts';
import { rejectSharedTags } from '../request/tags.ts';

/** Reads a request, and reaches the daemon and the registries. Bad input is reported whether or not Docker answers. */
export async function openBuild(
  runtime: Runtime,
  request: RunRequest,
  scratch: string,
): Promise<{ run: BuildRun; targets: Target[] }> {
  const settings = await readBuildSettings(runtime, request, scratch);
  const fetches: Fetches = new Map();
  const targets = await forEachTarget(
    runtime,
    request.targets.map((target, index) => ({ target, directory: join(scratch, `target-${index}`) })),
    (own, { target, directory }) => readTarget(own, target, directory, fetches),
  );
  rejectSharedTags(targets);
  rejectSharedArchives(targets);
  if (settings.signing && !targets.some(({ destinations }) => destinations.push)) {
    const message = 'Nothing is signed, because signatures live in a registry and nothing is pushed.';
    announce(runtime, [warning({ code: 'sign-skipped', message, fix: 'Add `--push`.' })]);
  }

  const docker = createDocker(runtime);
  const daemon = await reachDaemon(runtime, docker, needsDaemon(settings, targets));
  const registries = await loadRegistrySettings(runtime, { daemon, buildkitdConfig: settings.builder.config });
  for (const { destinations } of targets) trustAsOutputAsks(registries, destinations);
  const clients = { docker, daemon, registry: createRegistry(runtime, registries) };
  return { run: { ...runtime, settings, clients }, targets };
}

/** A run that builds nothing. If a daemon answers, its mirrors and certificates are used. Only running an image needs one. */
export async function openRun(runtime: Runtime, request: PublishRequest, { readsRegistry = true } = {}): Promise<Run> {
  const settings = await readSettings(runtime, request);
  const isNeeded = runsImages(settings.checks) || (!readsRegistry && Boolean(settings.checks.test?.length));
  const docker = createDocker(runtime);
  const daemon =
    isNeeded || readsRegistry
      ? await inspectDaemon(runtime, docker).catch((thrown: unknown) => {
          if (isNeeded || !(thrown instanceof Failure)) throw thrown;
          return undefined;
        })
      : undefined;
  const registry = createRegistry(runtime, await loadRegistrySettings(runtime, { daemon }));
  return { ...runtime, settings, clients: { docker, daemon, registry } };
}

function needsDaemon({ builder: options, checks }: BuildSettings, targets: readonly Target[]): boolean {
  const { builder, driver = CONTAINER_DRIVER, endpoint } = options;
  const buildsHere = !builder && !endpoint && driver === CONTAINER_DRIVER;
  // A test finds an image that is not pushed in the daemon.
  const isLoaded = ({ destinations }: Target): boolean =>
    Boolean(destinations.load) || (Boolean(checks.test?.length) && !destinations.push);
  return buildsHere || runsImages(checks) || targets.some(isLoaded);
}

async function reachDaemon(runtime: Runtime, docker: Docker, isNeeded: boolean): Promise<Daemon | undefined> {
  const daemon = await inspectDaemon(runtime, docker).catch((thrown: unknown) => {
    const hasClient = thrown instanceof Failure && thrown.findings[0]?.code !== 'docker-missing';
    if (isNeeded || !hasClient) throw thrown;
    return undefined;
  });
  if (daemon) enforce(runtime, checkVersions(daemon), ExitCode.refused);
  return daemon;
}

function trustAsOutputAsks({ hosts }: RegistrySettings, { push }: Destinations): void {
  if (!push || !isSwitchedOn(push.attributes['registry.insecure'])) return;
  for (const { host } of push.repositories) hosts[host] = { ...plainHost(), ...hosts[host], insecure: true };
}
