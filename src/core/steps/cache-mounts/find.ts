import { posix } from 'node:path';
import { locationIn } from '../../clients/context/dockerfile-source.ts';
import { nodeFor, type Builder } from '../../clients/docker/builders.ts';
import { describeImage } from '../../clients/registry/describe-image.ts';
import { readFrontendOptions } from '../../formats/dockerfile/frontend-options.ts';
import { outlineDockerfile } from '../../formats/dockerfile/outline.ts';
import { flagValues } from '../../formats/dockerfile/parse.ts';
import { resolveBuild } from '../../formats/dockerfile/resolve.ts';
import { lineage, type Build, type Stage, type Step } from '../../formats/dockerfile/stage.ts';
import { parseReference } from '../../formats/oci/reference.ts';
import { closestTo } from '../../formats/platform/compatibility.ts';
import { formatPlatform, type Platform } from '../../formats/platform/platform.ts';
import { notice, type Finding } from '../../runtime/finding.ts';
import type { Plan } from '../planned-target.ts';
import type { BuildRun } from '../run.ts';

/** One directory that BuildKit keeps for `RUN --mount=type=cache`. */
export interface CacheMount {
  /** As written, or else its target. */
  id: string;
  /** The value of BUILDKIT_CACHE_MOUNT_NS, which BuildKit puts before the id. */
  namespace: string;
  /** Those of `uid`, `gid` and `mode` that are given. Each combination is a directory of its own. */
  ownership: Record<string, string>;
  sharing: string;
  /** A platform of the build that sends a call to the node which has the directory. */
  platform: Platform;
  node: string;
  /** Equal for mounts that can stand in for each other, on this builder or on another. */
  key: string;
}

const OWNERSHIP = ['uid', 'gid', 'mode'];

/** The cache mounts of all the stages that the plans build, each once, and notices of those that cannot be kept. */
export async function findCacheMounts(
  run: BuildRun,
  builder: Builder,
  plans: readonly Plan[],
): Promise<{ mounts: CacheMount[]; findings: Finding[] }> {
  const mounts = new Map<string, CacheMount>();
  const findings = new Map<string, Finding>();
  for (const plan of plans) {
    const namespace = readFrontendOptions(plan.target.options, run.env).buildArgs.get('BUILDKIT_CACHE_MOUNT_NS') ?? '';
    for (const { platform, build } of plan.platforms) {
      const node = nodeFor(builder, platform);
      // A node's name differs from one builder to the next.
      const machine = `${builder.nodes.indexOf(node)} ${formatPlatform(node.platform)}`;
      const stages = build ? (await withBaseVariables(run, plan, build)).stages : [];
      if (!build) findings.set(plan.source.name, skipped(plan));
      for (const step of stages.flatMap(({ steps }) => steps)) {
        for (const options of step.mounts.filter((mount) => mount.get('type') === 'cache')) {
          if (options.has('from')) {
            findings.set(`${plan.source.name}:${step.instruction.line}`, skipped(plan, step));
            continue;
          }
          const id = options.get('id') || posix.normalize(options.get('target') ?? '').replace(/(?<=.)\/$/, '');
          const ownership = Object.fromEntries([...options].filter(([name]) => OWNERSHIP.includes(name)));
          const key = JSON.stringify([machine, namespace, id, ownerKey(ownership)]);
          const sharing = options.get('sharing') ?? 'shared';
          mounts.set(key, { id, namespace, ownership, sharing, platform, node: node.name, key });
        }
      }
    }
  }
  return { mounts: [...mounts.values()], findings: [...findings.values()] };
}

function ownerKey(ownership: CacheMount['ownership']): string {
  const { uid = '0', gid = '0', mode = '755' } = ownership;
  return Object.keys(ownership).length > 0 ? [Number(uid), Number(gid), parseInt(mode, 8)].join() : '';
}

/** A plan does not know the ENV of the bases, and a mount may be named by it: `target=$GOPATH/pkg/mod`. */
async function withBaseVariables(run: BuildRun, { source, target }: Plan, build: Build): Promise<Build> {
  const usesVariables = ({ instruction }: Step): boolean =>
    flagValues(instruction, 'mount').some((mount) => mount.includes('cache') && mount.includes('$'));
  const roots = new Set(build.stages.filter(({ steps }) => steps.some(usesVariables)).map((one) => lineage(one)[0]));
  if (roots.size === 0) return build;

  const preludes = new Map<string, string[]>();
  for (const root of roots) {
    // If the registry does not answer, such a mount is merely not found.
    if (root.base.kind === 'image')
      preludes.set(root.base.reference, await preludeOf(run, root, root.base.reference).catch(() => []));
  }
  const settings = readFrontendOptions(target.options, run.env);
  const conditions = { ...build, triggersOf: (reference: string) => preludes.get(reference) };
  return resolveBuild(outlineDockerfile(source.text ?? '', settings), settings, conditions);
}

/** An image's variables and triggers, as the instructions with which a stage on it begins. */
async function preludeOf({ clients }: BuildRun, { platform }: Stage, reference: string): Promise<string[]> {
  const pull = { mirrors: true, patienceSeconds: 4, phase: 'build' } as const;
  const { platforms } = await describeImage(clients.registry, parseReference(reference), pull);
  const { Env, OnBuild } = (await (closestTo(platform, platforms) ?? platforms[0])?.config())?.config ?? {};
  const paths = (Env ?? []).filter((variable) => /^\w+=[\w./:@+-]+$/.test(variable));
  return [...paths.map((variable) => `ENV ${variable}`), ...(OnBuild ?? [])];
}

function skipped({ source, target }: Plan, step?: Step): Finding {
  return notice({
    code: 'cache-mount-skipped',
    target: target.name,
    message: step
      ? 'A cache mount with `from=` belongs to one build of that source, so it is not restored or saved.'
      : `${source.name} was not read, so its cache mounts are not restored or saved.`,
    ...(step && { location: locationIn(source, step.instruction.line) }),
  });
}
