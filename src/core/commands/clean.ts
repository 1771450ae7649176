import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { createDocker } from '../clients/docker/docker.ts';
import { pruneTemporaries } from '../clients/docker/temporary-container.ts';
import { cacheDirectory } from '../runtime/directories.ts';
import { ExitCode } from '../runtime/failure.ts';
import { error, notice, warning, type Finding } from '../runtime/finding.ts';
import { enforce, reporting, type Report } from '../runtime/report.ts';
import type { RunOptions } from '../runtime/runtime.ts';
import { removeOurBuilders, type Removal } from '../steps/builder/builder.ts';

export interface CleanResult {
  builders: string[];
  /** Build caches whose builder was gone already. */
  volumes: string[];
  directories: string[];
}

/** Removes our builders and caches. Handlers stay: other programs may have come to rely on them. */
export function clean(options: RunOptions = {}): Promise<Report & CleanResult> {
  return reporting<CleanResult>(options, { builders: [], volumes: [], directories: [] }, async (runtime, removed) => {
    const { builders, volumes } = await removeOurBuilders(runtime);
    const those = (all: Map<string, Removal>, outcome: Removal): string[] =>
      [...all.keys()].filter((name) => all.get(name) === outcome);
    removed.builders = those(builders, 'removed');
    removed.volumes = those(volumes, 'removed');
    const findings = [
      ...those(builders, 'in-use').map(inUse),
      ...those(builders, 'failed').map(notRemoved),
      ...those(volumes, 'shared').map(notOurs),
    ];
    await pruneTemporaries(createDocker(runtime));
    const cache = cacheDirectory(runtime);
    if (existsSync(cache)) {
      await rm(cache, { recursive: true, force: true });
      removed.directories.push(cache);
    }
    enforce(runtime, findings, ExitCode.failed);
  });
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

function notOurs(volume: string): Finding {
  const container = volume.replace(/_state$/, '');
  return notice({
    code: 'builder-of-another-user',
    message: `${container} and its cache were kept: another user or Docker configuration made them.`,
    fix: `If nobody needs them, run \`docker rm --force ${container}\` and \`docker volume rm ${volume}\`.`,
  });
}
