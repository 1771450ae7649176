import { describeMethod, type HeavyStepResult } from '../../core/commands/run/heavy-steps.ts';
import type {
  BuildResult,
  ImageResult,
  PlatformResult,
  RunResult,
  TargetResult,
} from '../../core/commands/run/results.ts';
import { formatCommand, formatSeconds, formatSize, shortDigest } from '../../core/runtime/format.ts';
import type { Report } from '../../core/runtime/report.ts';
import { countOf } from '../../core/runtime/text.ts';
import { platformsOutput, tabulate, type Outcome, type Table } from './outcome.ts';

type ImageReport = Report & ImageResult & Partial<BuildResult>;

const SLOWEST_STEPS = 5;

const VERIFIED = {
  files: "the manifest list, and that each platform's programs are made for it",
  manifest: 'the manifest list only; no file was read',
};

/** For `build`, `part`, `merge` and `verify`. */
export function imageOutcome(subject: string, report: ImageReport): Outcome {
  const { exitCode, digest, platforms, tags = [], commands, metadata } = report;
  return {
    exitCode,
    headline: headlineOf(subject, report),
    tables: [...platformTable(platforms), ...tagTable(tags), ...stepTables(report)],
    facts: factsOf(report),
    verbatim: report.callOutput ?? commands?.map(formatCommand).join('\n'),
    outputs: {
      // A later step must not sign or deploy an image that did not pass.
      ...(report.verified && { digest, imageid: report.imageId }),
      metadata: metadata && JSON.stringify(metadata, undefined, 2),
      platforms: platformsOutput(platforms),
      builder: report.builder,
      part: report.part,
    },
  };
}

/** A row of a table that may hold several targets. */
export type OfTarget<Row> = Row & { target?: string };

export function platformTable(platforms: readonly OfTarget<PlatformResult>[]): Table[] {
  return tabulate(platforms, {
    Target: (row) => row.target,
    Platform: (row) => row.platform,
    Digest: (row) => row.digest && shortDigest(row.digest),
    Size: ({ size }) => (size === undefined ? undefined : formatSize(size)),
    Built: (row) => row.method,
    Time: ({ steps }) => steps && formatSeconds(steps.seconds),
    'Cache hits': ({ steps }) => (steps?.total ? `${steps.cached} of ${steps.total}` : undefined),
  });
}

export function stepTables({
  heavySteps = [],
  emulatedSteps = [],
}: {
  heavySteps?: OfTarget<HeavyStepResult>[];
  emulatedSteps?: OfTarget<NonNullable<TargetResult['emulatedSteps']>[number]>[];
}): Table[] {
  return [
    ...tabulate(heavySteps, {
      Target: (row) => row.target,
      'Heavy step': ({ line, step }) => `${line}: ${step}`,
      Platform: (row) => row.platform,
      Time: ({ seconds }) => (seconds === undefined ? undefined : formatSeconds(seconds)),
      Ran: describeMethod,
      Why: (row) => row.reason,
    }),
    ...tabulate(emulatedSteps.toSorted((a, b) => b.seconds - a.seconds).slice(0, SLOWEST_STEPS), {
      Target: (row) => row.target,
      'Emulated on': (row) => row.platform,
      Time: (row) => formatSeconds(row.seconds),
      Step: (row) => row.name,
    }),
  ];
}

export function describeTimes(seconds: RunResult['seconds']): string {
  return Object.entries(seconds)
    .map(([phase, taken]) => `${phase} ${formatSeconds(taken)}`)
    .join(', ');
}

export function tagTable(tags: BuildResult['tags']): Table[] {
  return tabulate(tags, {
    Tag: (row) => row.tag,
    Moved: (row) => ({ moved: 'yes', 'not-moved': 'no', unknown: 'unknown' })[row.state],
  });
}

function headlineOf(subject: string, { ok, verified, platforms, tags = [], commands }: ImageReport): string {
  if (!ok) return `${subject} failed`;
  if (commands) return 'Dry run: nothing was changed';
  if (!verified) return `${subject} finished`;
  return `${tags.some(({ moved }) => moved) ? 'Verified and published' : 'Verified'} ${countOf(platforms.length, 'platform')}`;
}

function factsOf({ digest, verified, loaded, outputs, seconds = {} }: ImageReport): [string, string][] {
  const facts = {
    Digest: digest,
    Verified: verified ? VERIFIED[verified] : 'nothing',
    Loaded: loaded?.join(', '),
    Written: outputs?.join(', '),
    Times: describeTimes(seconds),
  };
  return Object.entries(facts).filter((fact): fact is [string, string] => Boolean(fact[1]));
}
