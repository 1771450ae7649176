import { join } from 'node:path';
import type { Clients } from '../../clients/clients.ts';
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
import type { Settings } from '../../steps/settings.ts';
import type { Destinations, Target } from '../../steps/target.ts';
import { readSettings } from '../request/read-settings.ts';
import { readTarget } from '../request/read-target.ts';
import type { RunRequest } from '../request/request.ts';
import { rejectSharedTags } from '../request/tags.ts';

/** Reads a request, and reaches the daemon and the registries. Bad input is reported whether or not Docker answers. */
export async function openRun(
  runtime: Runtime,
  request: RunRequest,
  scratch: string,
): Promise<{ settings: Settings; targets: Target[]; clients: Clients }> {
  const settings = await readSettings(runtime, request, scratch);
  const targets = await forEachTarget(
    runtime,
    request.targets.map((target) => ({ target })),
    (own, { target }, index) => readTarget(own, target, join(scratch, `target-${index}`)),
  );
  rejectSharedTags(targets.map((target) => ({ target, tags: target.destinations.push?.tags ?? [] })));
  if (settings.signing && !targets.some(({ destinations }) => destinations.push)) {
    const message = 'Nothing is signed, because signatures live in a registry and nothing is pushed.';
    announce(runtime, [warning({ code: 'sign-skipped', message, fix: 'Add `--push`.' })]);
  }

  const docker = createDocker(runtime);
  const daemon = await reachDaemon(runtime, docker, needsDaemon(settings, targets));
  const registries = await loadRegistrySettings(runtime, { daemon, buildkitdConfig: settings.builder.config });
  for (const { destinations } of targets) trustAsOutputAsks(registries, destinations);
  return { settings, targets, clients: { docker, daemon, registry: createRegistry(runtime, registries) } };
}

function needsDaemon({ builder: options, checks }: Settings, targets: readonly Target[]): boolean {
  const { builder, driver = CONTAINER_DRIVER, endpoint } = options;
  const buildsHere = !builder && !endpoint && driver === CONTAINER_DRIVER;
  return buildsHere || Boolean(checks.smoke) || targets.some(({ destinations }) => destinations.load);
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
