import { dirname } from 'node:path';
import { isOwnFailure } from '../../acceleration/acceleration.ts';
import { locationIn } from '../../clients/context/dockerfile-source.ts';
import { tryParsePlatform } from '../../formats/platform/parse.ts';
import { warning, type Finding, type Problem } from '../../runtime/finding.ts';
import { isAffectedStep } from '../fallback.ts';
import { locateStep, type Plan } from '../planned-target.ts';
import { hostOf, type Hosts } from '../prepared-hosts.ts';
import type { Attempt } from './attempt.ts';
import { recognise } from './causes.ts';
import type { TrackedStep } from './progress.ts';
import { emulatedPlatform, isInstruction } from './step-names.ts';

const DISK_FULL = /no space left on device|disk quota exceeded|not enough space on the disk/i;

/** Says which platform and step failed, with that step's output, and why if the text is a known one. */
export function diagnoseBuild(plan: Plan, hosts: Hosts, attempt: Attempt): Problem {
  const step = culpritOf(attempt);
  if (DISK_FULL.test(attempt.error) && attempt.error.includes(plan.target.scratch)) return scratchFull(plan, attempt);
  const output = step?.tail.join('\n') ?? '';
  const emulated = step && emulatedPlatform(step, plan, hosts);
  const cause = recognise({ error: attempt.error, output, emulated: emulated !== undefined });
  const problem = step && isInstruction(step.name) ? stepFailed(plan, step, output) : buildFailed(attempt, step);
  problem.location ??= markedLine(plan, attempt);
  if (!cause) return problem;

  const host = emulated && hostOf(hosts, tryParsePlatform(step.platform ?? '') ?? emulated);
  const version = cause.code === 'qemu-crashed' && host && host.qemuVersions[emulated.architecture];
  const message = [problem.message, cause.message, version && `This is QEMU ${version}.`].filter(Boolean).join(' ');
  return { ...problem, ...cause, message };
}

/** Only a failure at something that acceleration changed is worth an unaccelerated try. A pull or a push would fail again. */
export function mayBeAcceleration(plan: Plan, attempt: Attempt, { code }: Problem): boolean {
  if (!plan.acceleration) return false;
  const step = culpritOf(attempt);
  // With no step to blame, a line is marked only when the frontend has refused the rewritten Dockerfile.
  if (!step) return markedLine(plan, attempt) !== undefined;
  const output = step.tail.join('\n');
  // The image's own program had its turn, but it may have been given files from a moved stage.
  if (isOwnFailure(output) && !plan.acceleration.hasMovedStages) return false;
  // The original does not ask for a base's image for the build platform.
  return code === 'build-base-lacks-platform' || isAffectedStep(plan, step.name, output);
}

export function culpritOf({ steps, error }: Attempt): TrackedStep | undefined {
  const failed = steps.filter(({ state }) => state === 'failed');
  // Some steps fail harmlessly, such as the import of a cache that is not there yet.
  return (
    failed.find((step) => step.error && error.includes(step.error)) ?? failed.find(({ name }) => isInstruction(name))
  );
}

export function cacheWarnings({ steps }: Attempt): Finding[] {
  return steps
    .filter(({ state, name }) => state === 'failed' && /^exporting (cache|to GitHub)/i.test(name))
    .map(({ error }) =>
      warning({
        code: 'cache-export-failed',
        message: 'The image is built, but its cache was not saved, so the next build will be slower.',
        output: error,
        fix: 'Check `--cache-to` and your right to write there. Add `ignore-error=false` to it to make this fatal.',
      }),
    );
}

function stepFailed(plan: Plan, { name, platform, error = '' }: TrackedStep, output: string): Problem {
  const exitCode = /exit code: (\d+)$/.exec(error)?.[1];
  const instruction = name.replace(/^\[[^\]]*\] /, '');
  return {
    code: 'step-failed',
    platform,
    step: instruction,
    location: locateStep(plan, name, tryParsePlatform(platform ?? '')),
    message: `\`${instruction}\` failed${platform ? ` for ${platform}` : ''}${exitCode ? ` with exit code ${exitCode}` : ''}.`,
    output: exitCode ? output : `${output}\n${error}`.trim(),
    fix: platform && `Fix the step, then try it alone with \`--platform ${platform}\`.`,
  };
}

function scratchFull({ target }: Plan, { error }: Attempt): Problem {
  return {
    code: 'directory-unwritable',
    message: `The disk that holds ${dirname(dirname(target.scratch))} is full. A copy of the image is kept there while it is verified.`,
    output: error,
    fix: "Free as much as the image's compressed size, or set TMPDIR (in a workflow, RUNNER_TEMP) to a folder with room.",
  };
}

function buildFailed({ error }: Attempt, step?: TrackedStep): Problem {
  return {
    code: 'build-failed',
    platform: step?.platform,
    message: step ? `The build failed at "${step.name}".` : 'The build failed.',
    output: error,
  };
}

// buildx quotes the Dockerfile and marks the line, also where only the builder can read it.
function markedLine({ source }: Plan, { remarks }: Attempt): Problem['location'] {
  const [line] = remarks.flatMap((remark) => /^\s*(\d+) \| >>>/.exec(remark)?.[1] ?? []);
  return line ? locationIn(source, Number(line)) : undefined;
}
