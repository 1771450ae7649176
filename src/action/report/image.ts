import {
  describeBuilding,
  describeMethod,
  listFetchTimes,
  type HeavyStepResult,
} from '../../core/commands/run/heavy-steps.ts';
import type {
  BuildResult,
  ImageResult,
  PlatformResult,
  PublishResult,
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

/** For `build`, `part`, `merge`, `promote` and `verify`. */
export function imageOutcome(subject: string, report: ImageReport): Outcome {
  const { exitCode, digest, platforms, tags = [], commands, metadata } = report;
  const isSound = report.verified || (report.skipped && report.ok);
  return {
    exitCode,
    headline: headlineOf(subject, report),
    tables: [
      ...platformTable(platforms.map((row) => ({ ...row, method: describeBuilding(row, report.heavySteps) }))),
      ...tagTable(tags),
      ...stepTables(report),
    ],
    facts: factsOf(report),
    verbatim: report.callOutput ?? commands?.map(formatCommand).join('\n'),
    outputs: {
      // A later step must not sign or deploy an image that did not pass.
      ...(isSound && { digest, imageid: report.imageId, tags: currentTags(report).join('\n') }),
      metadata: (isSound || report.ok) && metadata ? JSON.stringify(metadata, undefined, 2) : undefined,
      rollback: report.rollback,
      platforms: platformsOutput(platforms),
      builder: report.builder,
      part: report.part,
    },
  };
}

/** A row of a table that may hold several targets. */
export type OfTarget<Row> = Row & { target?: string };

export function platformTable(
  platforms: readonly OfTarget<Omit<PlatformResult, 'method'> & { method?: string }>[],
): Table[] {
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
    Updated: (row) => ({ moved: 'yes', 'not-moved': 'no', unknown: 'unknown' })[row.state],
    Previous: (row) => (row.previousUnknown ? 'unknown' : row.previous),
  });
}

/** The tags that name the image now. */
export function currentTags({ digest, skipped, tags = [] }: Partial<PublishResult>): string[] {
  const current = tags.filter(({ moved, overtakenBy, previous }) =>
    moved ? !overtakenBy : skipped && previous === digest,
  );
  return current.map(({ tag }) => tag);
}

function headlineOf(subject: string, { ok, verified, skipped, platforms, tags = [], commands }: ImageReport): string {
  if (!ok) return `${subject} failed`;
  if (commands) return 'Dry run: nothing was changed';
  if (skipped) return `${subject} skipped: the image exists`;
  if (!verified) return `${subject} finished`;
  return `${tags.some(({ moved }) => moved) ? 'Verified and published' : 'Verified'} ${countOf(platforms.length, 'platform')}`;
}

function factsOf({
  digest,
  verified,
  loaded,
  outputs,
  rollback,
  fetchSeconds,
  seconds = {},
}: ImageReport): [string, string][] {
  return knownFacts({
    Digest: digest,
    Verified: verified ? VERIFIED[verified] : 'nothing',
    Loaded: loaded?.join(', '),
    Written: outputs?.join(', '),
    'To roll back': rollback,
    Times: describeTimes(seconds),
    'Fetched to lend': listFetchTimes(fetchSeconds),
  });
}

export function knownFacts(facts: Record<string, string | null | undefined>): [string, string][] {
  return Object.entries(facts).filter((fact): fact is [string, string] => Boolean(fact[1]));
}
