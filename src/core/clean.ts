import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { hasClients } from './builder/container.ts';
import { isOurBuilder, isOurStateVolume } from './builder/names.ts';
import { recordedBuilders } from './builder/record.ts';
import { removeBuilder } from './builder/remove.ts';
import { createDocker } from './docker/docker.ts';
import { TEMPORARY_LABEL } from './host/container.ts';
import { ExitCode } from './report/failure.ts';
import { error, warning, type Finding } from './report/finding.ts';
import { enforce, reporting, type Report } from './report/report.ts';
import { cacheDirectory } from './system/directories.ts';
import type { RunOptions, Runtime } from './system/runtime.ts';

export interface CleanResult {
  builders: string[];
  /** Build caches whose builder was gone already. */
  volumes: string[];
  directories: string[];
}

/** Removes our builders and caches. Handlers stay: other programs may have come to rely on them. */
export function clean(options: RunOptions = {}): Promise<Report & CleanResult> {
  return reporting<CleanResult>(options, { builders: [], volumes: [], directories: [] }, async (runtime, removed) => {
    const findings: Finding[] = [];
    for (const name of (await recordedBuilders(runtime)).filter(isOurBuilder)) {
      const removal = await removeBuilder(runtime, name);
      if (removal === 'removed') removed.builders.push(name);
      else findings.push(removal === 'in-use' ? inUse(name) : notRemoved(name));
    }
    if (findings.length === 0) removed.volumes = await removeOrphans(runtime);
    const cache = cacheDirectory(runtime);
    if (existsSync(cache)) {
      await rm(cache, { recursive: true, force: true });
      removed.directories.push(cache);
    }
    enforce(runtime, findings, ExitCode.failed);
  });
}

// A builder's container and cache outlive its record when the Docker configuration was a temporary one.
async function removeOrphans(runtime: Runtime): Promise<string[]> {
  const docker = createDocker(runtime);
  const removed = [];
  // Only `kill -9` leaves a probe behind. The age keeps this away from those of a run that is going on.
  const filters = ['--filter', `label=${TEMPORARY_LABEL}`, '--filter', 'until=10m'];
  for (const kind of ['container', 'image']) await docker.run([kind, 'prune', '--force', ...filters]);
  for (const volume of (await docker.run(['volume', 'ls', '--quiet'])).stdout.split(/\s+/).filter(isOurStateVolume)) {
    const container = volume.replace(/_state$/, '');
    if (await hasClients({ docker, name: container })) continue;
    await docker.run(['rm', '--force', container]);
    if ((await docker.run(['volume', 'rm', volume])).ok) removed.push(volume);
  }
  return removed;
}

function inUse(name: string): Finding {
  return warning({
    code: 'builder-in-use',
    message: `The builder ${name} was kept, because a build is using it.`,
    fix: 'Run `multiarch-build clean` again when that build has ended.',
  });
}

function notRemoved(name: string): Finding {
  return error({
    code: 'builder-not-removed',
    message: `The builder ${name} could not be removed.`,
    fix: `Check that its daemon runs, then see what \`docker buildx rm ${name}\` says.`,
  });
}
