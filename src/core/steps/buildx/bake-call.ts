import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Builder } from '../../clients/docker/builders.ts';
import type { Daemon } from '../../clients/docker/daemon.ts';
import { supports } from '../../clients/docker/versions.ts';
import { formatAttributes } from '../../formats/buildx/attributes.ts';
import {
  bakeTargetOfOptions,
  formatBakeFile,
  splitOffDecomposed,
  type BakeTarget,
} from '../../formats/buildx/bake-file.ts';
import { formatPlatform, includesPlatform, platformSlug } from '../../formats/platform/platform.ts';
import { platformsOf } from '../planned-target.ts';
import type { BuildSettings } from '../settings.ts';
import { batchOptions, exporters, type Batch } from './batch.ts';
import { readMetadataFile, type Metadata, type PrepareCall } from './call.ts';

const WARNINGS = 'buildx.build.warnings';

/** Calls of `buildx bake` on a definition of our own. The user's files are not passed, so no output of theirs can act. */
export function bakeCalls(settings: BuildSettings, builder: Builder, daemon: Daemon | undefined): PrepareCall {
  return async (batches, isBuilt) => {
    const targets = batches.map((batch) => {
      const name = bakeName(batch);
      return { name, ...splitOffDecomposed(name, bakeTarget(batch, batches, settings.call, isBuilt(batch))) };
    });
    const definition = formatBakeFile(Object.fromEntries(targets.map(({ name, target }) => [name, target])));
    const sets = targets.flatMap(({ overrides }) => overrides.map((override) => `--set=${override}`));
    await writeFile(filesOf(settings).definition, definition);
    const byName = new Map<string | undefined, Batch>(batches.map((batch) => [bakeName(batch), batch]));
    const first = batches[0]!;
    return {
      args: bakeArguments(settings, builder, daemon, batches).flatMap((arg) => (arg === '--' ? [...sets, arg] : arg)),
      attribute(stepName) {
        // [web linux/arm64 2/4] RUN, or [web] exporting. A lone target has no prefix.
        const [prefix = '', name] = (batches.length > 1 && /^\[([\w-]+)\]? /.exec(stepName)) || [];
        const batch = byName.get(name);
        if (!batch) return { batch: first, name: stepName };
        return { batch, name: (prefix.includes(']') ? '' : '[') + stepName.slice(prefix.length) };
      },
      blame: (error) => (batches.length === 1 ? first : byName.get(/^target ([\w-]+): /.exec(error)?.[1])),
      async readMetadata() {
        const all = await readMetadataFile(filesOf(settings).metadata);
        return (batch) => ({
          ...(all[bakeName(batch)] as Metadata),
          ...(WARNINGS in all && { [WARNINGS]: all[WARNINGS] }),
        });
      },
    };
  };
}

export function bakeArguments(
  settings: BuildSettings,
  builder: Builder,
  daemon: Daemon | undefined,
  batches: readonly Batch[],
): string[] {
  const { grants, jobs } = settings.bake!;
  const { definition, metadata } = filesOf(settings);
  const allowed = !daemon || supports(daemon, 'bakeAllow') ? [...grants, `fs=${settings.scratch}`] : [];
  return [
    ...['buildx', 'bake', '--builder', builder.name, '--progress', 'rawjson', '--file', definition],
    ...allowed.flatMap((grant) => ['--allow', grant]),
    ...(jobs ? ['--jobs', jobs] : []),
    ...(settings.call ? ['--call', settings.call] : []),
    ...['--metadata-file', metadata, '--', ...batches.map(bakeName)],
  ];
}

function filesOf({ scratch }: BuildSettings): { definition: string; metadata: string } {
  return { definition: join(scratch, 'bake.json'), metadata: join(scratch, 'bake-metadata.json') };
}

/** On a builder with several nodes, each platform is a target of its own. */
function bakeName({ plan, platforms }: Batch): string {
  const isWhole = platforms.length === platformsOf(plan).length;
  return plan.target.name + (isWhole ? '' : `--${platformSlug(platforms[0]!).replace(/[^\w-]/g, '_')}`);
}

function bakeTarget(batch: Batch, all: readonly Batch[], call: string | undefined, fromCache = false): BakeTarget {
  const { source, target } = batch.plan;
  const { contexts = {}, ...fields } = bakeTargetOfOptions(batchOptions(batch, fromCache, all));
  const linked = Object.entries(contexts).map(([name, path]): [string, string] => [name, relink(path, batch, all)]);
  return {
    ...fields,
    context: source.context,
    contexts: Object.fromEntries(linked),
    ...(source.file === '-' ? { 'dockerfile-inline': source.text } : { dockerfile: source.file }),
    platforms: batch.platforms.map(formatPlatform),
    call: target.call,
    output: call || target.cacheOnly ? ['type=cacheonly'] : exporters(batch).map(formatAttributes),
  };
}

/** Points a `target:` context at the batch that builds that target for this one's platform. */
function relink(path: string, { platforms }: Batch, all: readonly Batch[]): string {
  const candidates = all.filter(({ plan }) => path === `target:${plan.target.name}`);
  const linked = candidates.find((batch) => includesPlatform(batch.platforms, platforms[0]!)) ?? candidates[0];
  return linked ? `target:${bakeName(linked)}` : path;
}
