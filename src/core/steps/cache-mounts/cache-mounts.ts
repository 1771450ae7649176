import { mkdir, mkdtemp, readdir, rm } from 'node:fs/promises';
import { isAbsolute, join, relative, sep } from 'node:path';
import { localContext } from '../../clients/context/local-context.ts';
import type { Builder } from '../../clients/docker/builders.ts';
import { messageOf } from '../../runtime/failure.ts';
import { warning, type Finding } from '../../runtime/finding.ts';
import { formatSize } from '../../runtime/format.ts';
import { announce } from '../../runtime/report.ts';
import { say } from '../../runtime/runtime.ts';
import { countOf } from '../../runtime/text.ts';
import type { TargetBuild } from '../buildx/buildx.ts';
import type { Plan } from '../planned-target.ts';
import type { BuildRun } from '../run.ts';
import { findArchive, storeArchive, type Archive } from './archives.ts';
import { findCacheMounts, type CacheMount } from './find.ts';
import { packMounts, unpackMounts } from './transfer.ts';

// `RUN --mount=type=cache` lives in the builder, and no `--cache-to` exports it. These two steps keep it in a folder.
// Whatever goes wrong in them only costs time, so it is a warning.

/** The build's cache mounts, each with the archive that the folder held before the build. */
export interface RestoredMounts {
  folder: string;
  plans: readonly Plan[];
  mounts: { mount: CacheMount; archive?: Archive }[];
}

/** A cache mount that has an archive in the folder after the build. */
export interface CacheMountResult extends Archive {
  id: string;
  /** The folder held a whole archive of it before the build. */
  found: boolean;
  /** This build wrote the archive. */
  saved: boolean;
}

/** Fills the builder's empty cache mounts from the folder. Absent if that was not asked for. */
export async function restoreCacheMounts(
  run: BuildRun,
  builder: Builder,
  plans: readonly Plan[],
): Promise<RestoredMounts | undefined> {
  const { cacheMounts: folder, call } = run.settings;
  if (folder === undefined || call) return undefined;
  const found = await findCacheMounts(run, builder, plans);
  announce(run, [...found.findings, ...(found.mounts.length > 0 ? await checkPlace(folder, plans) : [])]);

  const mounts = await Promise.all(
    found.mounts.map(async (mount) => {
      const { whole, damaged } = await findArchive(folder, mount);
      announce(
        run,
        damaged.map((file) => damagedArchive(join(folder, file))),
      );
      return { mount, archive: whole };
    }),
  );
  const archived = mounts.flatMap(({ mount, archive }) => (archive ? { mount, ...archive } : []));
  // With --no-cache, BuildKit would empty them again.
  if (archived.length > 0 && !plans.every(({ target }) => target.options.noCache)) {
    say(run, 'build', `Restoring ${describe(archived)}`);
    await unpackMounts(run, builder, archived, folder).catch((thrown: unknown) => warn(run, plans, 'restored', thrown));
  }
  return { folder, plans, mounts };
}

/** Writes the builder's cache mounts to the folder, unless no step ran that could have changed them. */
export async function saveCacheMounts(
  run: BuildRun,
  builder: Builder,
  restored: RestoredMounts | undefined,
  builds: readonly TargetBuild[],
): Promise<CacheMountResult[] | undefined> {
  if (!restored) return undefined;
  const { folder, plans, mounts } = restored;
  const changed = mounts.filter(({ archive }) => !archive || builds.some(({ ranSteps }) => ranSteps));
  const saved = await save(
    run,
    builder,
    changed.map(({ mount }) => mount),
    folder,
  ).catch((thrown: unknown) => {
    warn(run, plans, 'saved', thrown);
    return new Map<CacheMount, Archive>();
  });
  if (saved.size > 0) say(run, 'build', `Saved ${describe([...saved.values()])}`);
  return mounts.flatMap(({ mount, archive }) => {
    const kept = saved.get(mount) ?? archive;
    return kept ? { id: redact(plans, mount.id), ...kept, found: archive !== undefined, saved: saved.has(mount) } : [];
  });
}

async function save(
  run: BuildRun,
  builder: Builder,
  mounts: CacheMount[],
  folder: string,
): Promise<Map<CacheMount, Archive>> {
  const saved = new Map<CacheMount, Archive>();
  if (mounts.length === 0) return saved;
  await mkdir(folder, { recursive: true });
  const drafts = await mkdtemp(join(folder, '.saving-'));
  try {
    const transfers = mounts.map((mount, index) => ({ mount, file: `${index}.tar` }));
    await packMounts(run, builder, transfers, drafts);
    const written = await readdir(drafts);
    for (const { mount, file } of transfers) {
      if (written.includes(file)) saved.set(mount, await storeArchive(folder, mount, join(drafts, file)));
    }
    return saved;
  } finally {
    await rm(drafts, { recursive: true, force: true });
  }
}

/** `COPY . .` would put the archives into the image, and never be cached. */
async function checkPlace(folder: string, plans: readonly Plan[]): Promise<Finding[]> {
  for (const { target } of plans.filter((plan) => isAbsolute(plan.target.source.context))) {
    const path = relative(target.source.context, folder).replaceAll(sep, '/');
    const isOutside = /^\.\.(\/|$)/.test(path) || isAbsolute(path);
    if (isOutside || (await localContext(target.source)?.ignores(`${path}/archive.tar`))) continue;
    return [
      warning({
        code: 'cache-mounts-in-context',
        target: target.name,
        message: `${folder} lies in the build context, so a COPY can put its archives into the image.`,
        fix: `Add \`${path || '*.tar'}\` to .dockerignore, or give \`--cache-mounts\` a folder elsewhere.`,
      }),
    ];
  }
  return [];
}

function damagedArchive(path: string): Finding {
  return warning({
    code: 'cache-mount-damaged',
    message: `${path} is not what was saved, so its cache mount starts empty.`,
    fix: 'Nothing needs to change: this build saves it anew.',
  });
}

function warn(run: BuildRun, plans: readonly Plan[], action: 'restored' | 'saved', thrown: unknown): void {
  run.signal.throwIfAborted();
  announce(run, [
    warning({
      code: 'cache-mounts-failed',
      message: `The cache mounts were not ${action}, so ${action === 'saved' ? 'the next' : 'this'} build may be slower.`,
      output: redact(plans, messageOf(thrown)),
      fix: 'The folder must be writable, and the builder must reach `busybox` or MULTIARCH_BUILD_CACHE_MOUNTS_IMAGE.',
    }),
  ]);
}

function redact(plans: readonly Plan[], text: string): string {
  return plans.reduce((hidden, { target }) => target.secrets.redact(hidden), text);
}

function describe(archives: readonly Archive[]): string {
  const bytes = archives.reduce((total, archive) => total + archive.bytes, 0);
  return `${countOf(archives.length, 'cache mount')} (${formatSize(bytes)})`;
}
