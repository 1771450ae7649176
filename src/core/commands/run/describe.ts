// Turns what the steps returned into the fields of a report. A step that did not get its turn leaves its fields empty.
import { formatPlatform } from '../../formats/platform/platform.ts';
import { isError } from '../../runtime/finding.ts';
import type { TargetBuild } from '../../steps/buildx/buildx.ts';
import type { Plan } from '../../steps/planned-target.ts';
import { buildsNatively, emulates, type Hosts } from '../../steps/prepared-hosts.ts';
import { notUpdated } from '../../steps/publish/publish.ts';
import { observedHeavySteps, plannedHeavySteps } from './heavy-steps.ts';
import type { Journal, StepResults } from './journal.ts';
import type { ImageResult, MergeResult, PlatformResult, PublishResult, RunResult, TargetResult } from './results.ts';

type Results = Partial<StepResults>;

export function describeRun({ results, seconds }: Journal): RunResult {
  const { builder, commands } = results();
  return { seconds: seconds(), ...(builder && { builder: builder.name }), ...(commands && { commands }) };
}

/** One target of `build` or `bake`. */
export function describeTarget(results: Results, name?: string): TargetResult {
  const { host: hosts, commands } = results;
  const plan = hosts && ofTarget(results.plan, name);
  const build = ofTarget(results.build, name);
  const planned = plan?.heavySteps && hosts && plannedHeavySteps(plan, hosts);
  return {
    ...describeImage(results, name, plan && hosts ? describePlatforms(plan, hosts, build) : []),
    tags: (commands && plan?.target.destinations.push?.tags.map(notUpdated)) ?? [],
    outputs: [],
    emulatedSteps: build?.emulatedSteps ?? [],
    heavySteps: planned && build ? observedHeavySteps(plan, planned, build) : planned,
    fetchSeconds: build?.fetchSeconds,
    metadata: build?.metadata,
    callOutput: build?.callOutput,
    ...ofTarget(results.publish, name)?.published,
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
    ...(results.commands && { commands: results.commands }),
  };
}

export function describeImage(results: Results, name?: string, known: PlatformResult[] = []): ImageResult {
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

function describePublished(results: Results, name?: string): PublishResult {
  const preview = ofTarget(results.preview, name);
  const { tags = preview?.tags ?? [], pushed } = ofTarget(results.publish, name)?.published ?? {};
  return { ...describeImage(results, name, preview?.platforms), tags, ...(pushed && { pushed }) };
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
