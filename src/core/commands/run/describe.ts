// Turns what the steps returned into the fields of a report. A step that did not get its turn leaves its fields empty.
import { formatPlatform } from '../../formats/platform/platform.ts';
import { isError } from '../../runtime/finding.ts';
import type { TargetBuild } from '../../steps/buildx/buildx.ts';
import type { Plan } from '../../steps/planned-target.ts';
import { buildsNatively, emulates, type Hosts } from '../../steps/prepared-hosts.ts';
import { notUpdated, pendingTags, recordOf, rollbackCommand } from '../../steps/publish/publish.ts';
import type { SkippedTarget } from '../../steps/skip/skip.ts';
import { observedHeavySteps, plannedHeavySteps } from './heavy-steps.ts';
import type { Journal, StepResults } from '../../journal.ts';
import type { ImageResult, MergeResult, PlatformResult, PublishResult, RunResult, TargetResult } from './results.ts';

type Results = Partial<StepResults>;
/** What is known before there is an image. */
type Expected = Pick<PublishResult, 'platforms' | 'tags'>;

export function describeRun({ results, seconds }: Journal): RunResult {
  const { builder, cacheMounts, commands, publish = [] } = results();
  return { seconds: seconds(), builder: builder?.name, cacheMounts, commands, rollback: rollbackCommand(publish) };
}

/** One target of `build` or `bake`. */
export function describeTarget(results: Results, name?: string): TargetResult {
  const { host: hosts, commands } = results;
  const plan = hosts && ofTarget(results.plan, name);
  const build = ofTarget(results.build, name);
  const planned = plan?.heavySteps && hosts && plannedHeavySteps(plan, hosts);
  const skipped = ofTarget(results.skipped, name);
  const tags = commands && plan ? pendingTags(plan.target) : [];
  const platforms = plan && hosts ? describePlatforms(plan, hosts, build) : [];
  return {
    outputs: [],
    emulatedSteps: build?.emulatedSteps ?? [],
    heavySteps: planned && build ? observedHeavySteps(plan, planned, build) : planned,
    fetchSeconds: build?.fetchSeconds,
    metadata: build?.metadata,
    callOutput: build?.callOutput,
    ...ofTarget(results.publish, name)?.published,
    ...(skipped && recordOf(skipped.target, skipped.digest)),
    ...describePublished(results, name, { platforms, tags }),
  };
}

/** By name. */
export function describeTargets<Result>(
  results: Results,
  describe: (results: Results, name: string) => Result,
): Record<string, Result> {
  const names = results.targets?.flatMap(({ name }) => name ?? []) ?? [];
  return Object.fromEntries(names.map((name) => [name, describe(results, name)]));
}

/** Images that were not built here. As with `build`, the report of one that has no name is flat. */
export function describePublishing(results: Results): MergeResult {
  const targets = describeTargets(results, describePublished);
  const all = Object.values(targets);
  return {
    ...describePublished(results),
    ...(all.length > 0 && { targets, tags: all.flatMap(({ tags }) => tags) }),
    commands: results.commands,
    rollback: rollbackCommand(results.publish ?? []),
  };
}

export function describeChecked(results: Results, name?: string, known: PlatformResult[] = []): ImageResult {
  const checked = ofTarget(results.verify, name);
  if (!checked) return { digest: null, platforms: known };
  return {
    digest: checked.top.digest,
    platforms: checked.platforms.map(({ platform: checkedPlatform, digest, size }) => {
      const platform = formatPlatform(checkedPlatform);
      return { platform, digest, size, ...known.find((each) => each.platform === platform) };
    }),
    ...(!checked.findings.some(isError) && { verified: checked.level }),
  };
}

function describePublished(results: Results, name?: string, planned?: Expected): PublishResult {
  const previewed = ofTarget(results.preview, name);
  const expected = previewed ? describePreview(previewed) : planned;
  const publication = ofTarget(results.publish, name);
  if (publication?.skipped) return describeSkipped(publication.skipped, { digest: null, platforms: [], tags: [] });
  const { tags = expected?.tags ?? [], pushed } = publication?.published ?? {};
  const rollback = publication && rollbackCommand([publication]);
  const result = { ...describeChecked(results, name, expected?.platforms), tags, pushed, rollback };
  const skipped = ofTarget(results.skipped, name);
  return skipped ? describeSkipped(skipped, result) : result;
}

function describePreview({ target, platforms = [] }: StepResults['preview'][number]): Expected {
  return {
    platforms: platforms.map((platform) => ({ platform: formatPlatform(platform) })),
    tags: pendingTags(target),
  };
}

function describeSkipped({ digest, platforms, kept }: SkippedTarget, finished: PublishResult): PublishResult {
  return {
    ...finished,
    ...(!finished.digest && {
      digest,
      platforms: platforms.map((platform) => ({ platform: formatPlatform(platform) })),
    }),
    skipped: true,
    tags: [...kept.map(notUpdated), ...finished.tags],
  };
}

function describePlatforms({ platforms }: Plan, hosts: Hosts, build?: TargetBuild): PlatformResult[] {
  return platforms.map(({ platform, runs }) => {
    const name = formatPlatform(platform);
    const isEmulated = runs.some((code) => emulates(hosts, platform, code));
    const method = isEmulated ? 'emulated' : buildsNatively(hosts, platform) ? 'native' : 'cross';
    return { platform: name, method, ...(build && { steps: build.steps[name] }) };
  });
}

function ofTarget<Value extends { target: { name?: string } }>(
  values: readonly Value[] | undefined,
  name: string | undefined,
): Value | undefined {
  return values?.find(({ target }) => target.name === name);
}
