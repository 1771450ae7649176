import { randomUUID } from 'node:crypto';
import type { Builder } from '../../clients/docker/builders.ts';
import { formatPlatform } from '../../formats/platform/platform.ts';
import { groupBy } from '../../runtime/collections.ts';
import type { BuildRun } from '../run.ts';
import type { CacheMount } from './find.ts';

// BuildKit has no call that reads or fills a cache mount. A small build of our own mounts the same ids, and so works
// with every driver. It must not use `--no-cache`, which empties the mounts of the steps that it applies to.

const DEFAULT_IMAGE = 'busybox:latest';

// A builder that was kept has newer files than the archive. Those of the archive appear only once all are unpacked.
const UNPACK = `set -e; cd /cache; rm -rf .restoring; [ -z "$(ls -A)" ] || exit 0
trap 'rm -rf /cache/.restoring' EXIT; mkdir .restoring; tar -xf /archive.tar --numeric-owner -C .restoring
chown $(stat -c %u:%g .restoring) .; chmod $(stat -c %a .restoring) .
find .restoring -mindepth 1 -maxdepth 1 -exec mv {} . ';'`;
// An empty mount leaves no archive, and so does not replace a good one.
const PACK = 'set -e; mkdir -p /out; [ -z "$(ls -A /cache)" ] || tar -cf "/out/$0" --numeric-owner -C /cache .';

/** A mount, and the plain name of its archive. */
export interface Transfer {
  mount: CacheMount;
  file: string;
}

/** Fills the mounts that are empty from their archives in the folder. */
export function unpackMounts(run: BuildRun, builder: Builder, transfers: Transfer[], folder: string): Promise<void> {
  return buildOnEachNode(run, builder, transfers, {
    step: (file) => `--mount=source=${file},target=/archive.tar ${JSON.stringify(['sh', '-c', UNPACK])}`,
    end: [],
    args: ['--output', 'type=cacheonly', folder],
  });
}

/** Writes an archive of each mount that holds something into an empty folder. */
export function packMounts(run: BuildRun, builder: Builder, transfers: Transfer[], folder: string): Promise<void> {
  return buildOnEachNode(run, builder, transfers, {
    step: (file) => JSON.stringify(['sh', '-c', PACK, file]),
    end: ['FROM scratch', 'COPY --from=0 /out /'],
    args: ['--output', `type=local,"dest=${folder.replaceAll('"', '""')}"`, folder],
  });
}

interface Task {
  /** What follows the cache mount in a RUN. */
  step: (file: string) => string;
  /** The instructions after the last step. */
  end: string[];
  args: string[];
}

async function buildOnEachNode(run: BuildRun, builder: Builder, transfers: Transfer[], task: Task): Promise<void> {
  for (const group of groupBy(transfers, ({ mount }) => `${mount.node} ${mount.namespace}`).values()) {
    const { platform, namespace } = group[0].mount;
    // The Dockerfile's own text arrives in build arguments, where it cannot be read as syntax.
    const values = new Map([['IMAGE', run.env.MULTIARCH_BUILD_CACHE_MOUNTS_IMAGE || DEFAULT_IMAGE]]);
    const steps = group.flatMap(({ mount: { id, sharing, ownership }, file }, index) => {
      const options = Object.entries({ id, sharing, ...ownership }).map(([name, value]) => {
        values.set(`${name}${index}`, value);
        return { argument: `${name}${index}`, option: `${name}=$${name}${index}` };
      });
      return [
        `ARG ${options.map(({ argument }) => argument).join(' ')}`,
        `RUN --mount=type=cache,target=/cache,${options.map(({ option }) => option).join()} ${task.step(file)}`,
      ];
    });
    if (namespace) values.set('BUILDKIT_CACHE_MOUNT_NS', namespace);

    const start = [`ARG IMAGE=${DEFAULT_IMAGE}`, 'FROM --platform=$BUILDPLATFORM $IMAGE', 'USER 0'];
    const input = [...start, `ARG NEVER_CACHED=${randomUUID()}`, ...steps, ...task.end].join('\n');
    const args = [
      ...['buildx', 'build', '--builder', builder.name, '--progress', 'plain', '--provenance=false', '--file', '-'],
      ...['--platform', formatPlatform(platform)],
      ...[...values].flatMap(([name, value]) => ['--build-arg', `${name}=${value}`]),
      ...task.args,
    ];
    const { ok, stderr } = await run.clients.docker.run(args, { input, env: { BUILDX_GIT_INFO: 'false' } });
    if (!ok) throw new Error(stderr.trimEnd().split('\n').slice(-12).join('\n'));
  }
}
