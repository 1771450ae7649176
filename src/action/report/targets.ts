import type { BakeReport } from '../../core/commands/bake.ts';
import { describeBuilding } from '../../core/commands/run/heavy-steps.ts';
import type { PublishResult, RunResult, TargetResult } from '../../core/commands/run/results.ts';
import { formatCommand, shortDigest } from '../../core/runtime/format.ts';
import { countOf } from '../../core/runtime/text.ts';
import { currentTags, describeTimes, knownFacts, platformTable, stepTables, tagTable, type OfTarget } from './image.ts';
import { platformsOutput, tabulate, type Outcome } from './outcome.ts';

type TargetsReport = Omit<BakeReport, 'targets' | 'seconds'> &
  Partial<RunResult> & { targets: Record<string, PublishResult & Partial<TargetResult>> };

/** For `bake`, and for a `merge` or `promote` of several images. */
export function targetsOutcome(subject: string, report: TargetsReport): Outcome {
  const targets = Object.entries(report.targets).map(([name, target]) => ({ ...target, name }));
  const platforms = new Map(
    targets.flatMap((target) => target.platforms.map((each) => [each.platform, each] as const)),
  );
  const metadata = report.metadata ?? Object.fromEntries(targets.map((target) => [target.name, metadataOf(target)]));
  const withTarget = <Row>(rowsOf: (target: (typeof targets)[number]) => Row[] | undefined): OfTarget<Row>[] =>
    targets.flatMap((target) => rowsOf(target)?.map((row) => ({ ...row, target: target.name })) ?? []);
  const built = withTarget((target) =>
    target.platforms
      .filter(({ steps }) => steps)
      .map((row) => ({ ...row, method: describeBuilding(row, target.heavySteps) })),
  );
  const heavySteps = withTarget((target) => target.heavySteps);
  const emulatedSteps = withTarget((target) => target.emulatedSteps);
  const digests = targets.flatMap(({ name, digest, verified, skipped }) =>
    (verified || skipped) && digest ? [[name, digest] as const] : [],
  );
  return {
    exitCode: report.exitCode,
    headline: headlineOf(subject, report, targets.filter(({ verified }) => verified).length),
    tables: [
      ...tabulate(targets, {
        Target: (row) => row.name,
        Platforms: (row) => row.platforms.map(({ platform }) => platform).join(', '),
        Digest: (row) => (row.digest ? shortDigest(row.digest) : undefined),
        Verified: (row) => row.verified,
        Skipped: (row) => row.skipped && 'it exists',
      }),
      ...platformTable(built),
      ...tagTable(report.tags),
      ...stepTables({ heavySteps, emulatedSteps }),
    ],
    facts: knownFacts({ 'To roll back': report.rollback, Times: report.seconds && describeTimes(report.seconds) }),
    verbatim: report.printed ?? report.commands?.map(formatCommand).join('\n'),
    outputs: {
      // A later step must not sign or deploy an image that did not pass.
      metadata: report.ok && !report.commands ? JSON.stringify(metadata, undefined, 2) : undefined,
      digests: report.ok && !report.commands ? JSON.stringify(Object.fromEntries(digests)) : undefined,
      tags: targets.flatMap(currentTags).join('\n'),
      rollback: report.rollback,
      platforms: platformsOutput([...platforms.values()]),
      builder: report.builder,
      part: report.part,
    },
  };
}

function metadataOf({ digest, tags }: PublishResult): object {
  return { 'containerimage.digest': digest, 'image.name': tags.map(({ tag }) => tag).join() };
}

function headlineOf(subject: string, { ok, commands, tags }: TargetsReport, verified: number): string {
  if (!ok) return `${subject} failed`;
  if (commands) return 'Dry run: nothing was changed';
  if (verified === 0) return `${subject} finished`;
  return `${tags.some(({ moved }) => moved) ? 'Verified and published' : 'Verified'} ${countOf(verified, 'target')}`;
}
