import type { BakeReport } from '../../core/commands/bake.ts';
import type { PublishResult } from '../../core/commands/run/results.ts';
import { formatCommand, shortDigest } from '../../core/runtime/format.ts';
import { countOf } from '../../core/runtime/text.ts';
import { tagTable } from './image.ts';
import { platformsOutput, tabulate, type Outcome } from './outcome.ts';

type TargetsReport = Omit<BakeReport, 'targets' | 'seconds'> & { targets: Record<string, PublishResult> };

/** For `bake`, and for a `merge` of its parts. */
export function targetsOutcome(subject: string, report: TargetsReport): Outcome {
  const targets = Object.entries(report.targets).map(([name, target]) => ({ ...target, name }));
  const platforms = new Map(
    targets.flatMap((target) => target.platforms.map((each) => [each.platform, each] as const)),
  );
  const metadata = report.metadata ?? Object.fromEntries(targets.map((target) => [target.name, metadataOf(target)]));
  return {
    exitCode: report.exitCode,
    headline: headlineOf(subject, report, targets.filter(({ verified }) => verified).length),
    tables: [
      ...tabulate(targets, {
        Target: (row) => row.name,
        Platforms: (row) => row.platforms.map(({ platform }) => platform).join(', '),
        Digest: (row) => (row.digest ? shortDigest(row.digest) : undefined),
        Verified: (row) => row.verified,
      }),
      ...tagTable(report.tags),
    ],
    verbatim: report.printed ?? report.commands?.map(formatCommand).join('\n'),
    outputs: {
      // A later step must not sign or deploy an image that did not pass.
      metadata: report.ok && !report.commands ? JSON.stringify(metadata, undefined, 2) : undefined,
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
