import { error, notice, warning, type Finding, type Problem } from '../../../runtime/finding.ts';
import { countOf } from '../../../runtime/text.ts';
import type { Gap, Importance, Obstacle } from '../start/observations.ts';
import { allowing, type FindingContext, type Verdict } from './findings.ts';
import { commandKey } from '../layers/names.ts';

/** For each command that cannot start, its most severe finding. */
export function judgeObstacles(obstacles: Obstacle[], context: FindingContext): Verdict[] {
  const rank = ({ finding, isHidden, escalates }: Verdict): number =>
    (finding.severity === 'error' ? 4 : 0) + (escalates ? 2 : 0) + (isHidden ? 0 : 1);
  const worst = new Map<string, Verdict>();
  for (const obstacle of obstacles) {
    const verdict = judge(obstacle, describe(obstacle, context));
    const key = obstacle.file?.path ?? obstacle.path;
    const earlier = worst.get(key);
    if (verdict && (!earlier || rank(verdict) > rank(earlier))) worst.set(key, verdict);
  }
  return [...worst.values()];
}

/** For a command that surely fails if it is run. A container outlives its health check, which some platforms ignore. */
export function gradeFailure(
  { criticality, isCommand, isHealthCheck }: Importance,
  problem: Problem,
): Omit<Verdict, 'keys'> {
  const isNeeded = criticality === 'vital' || isCommand;
  return { finding: isNeeded && !isHealthCheck ? error(problem) : warning(problem), escalates: isNeeded };
}

function judge(obstacle: Obstacle, problem: Problem): Verdict | undefined {
  const { kind, path, criticality, condition, isCommand, executor } = obstacle;
  const keys = [commandKey(path)];
  const verdict = (finding: Finding, rest?: Partial<Verdict>): Verdict => ({ keys, finding, ...rest });
  if (kind === 'loop' || kind === 'user') return { keys: [], finding: error(problem) };
  if (criticality === 'guess') return undefined;
  if (kind === 'privilege') return { keys: [], finding: notice(problem) };
  if (kind === 'idle') return condition ? undefined : verdict(warning(problem));
  if (kind === 'content' || kind === 'interpreter' || (kind === 'permission' && criticality === 'vital')) {
    const isUnreached = condition && kind === 'interpreter' && criticality !== 'vital';
    return isUnreached ? undefined : { keys, ...gradeFailure(obstacle, problem) };
  }
  // A script may test for the file first, or do something else with its command.
  if (isCommand) return verdict(warning(problem), { escalates: true, isHidden: true });
  if (criticality !== 'vital')
    return condition ? undefined : verdict(warning(problem), { isHidden: kind === 'missing' });
  // It may be mounted. A shell may also know a bare name as a function or an applet.
  return verdict(warning(problem), { escalates: true, isHidden: executor === 'shell' && !path.includes('/') });
}

function describe({ kind, path, starter, reason, file }: Obstacle, { platform, stepOf }: FindingContext): Problem {
  const where = { platform, path: file?.path ?? path, step: file && stepOf(file.node) };
  switch (kind) {
    case 'missing':
      return {
        code: 'entrypoint-missing',
        message: `${starter} runs ${path}, which is not in the image.`,
        fix: `Copy it into the image, or correct ENTRYPOINT, CMD or PATH. If it is mounted later, ${allowing(path)}`,
        ...where,
      };
    case 'user':
      return {
        code: 'user-missing',
        message: `${path} ${reason}, so a container cannot start.`,
        fix: 'Add it to the image, or give USER a number.',
        ...where,
      };
    case 'permission':
    case 'privilege':
      return {
        code: 'entrypoint-denied',
        message: `${starter} runs ${path}, which ${reason}.${kind === 'privilege' ? ' Docker starts it, but not with `--cap-drop ALL`.' : ''}`,
        fix: 'Set the mode in the Dockerfile, as with `COPY --chmod=755`. Zip files and CI artifacts lose it.',
        ...where,
      };
    case 'content':
    case 'idle':
      return {
        code: 'entrypoint-invalid',
        message: `${starter} runs ${path}, which ${reason}.`,
        fix: `Check the step that adds it: download with \`curl -f\`, unpack archives, and start scripts with \`#!\`. If it is replaced later, ${allowing(where.path)}`,
        ...where,
      };
    case 'interpreter':
      return {
        code: 'interpreter-missing',
        message: `${starter} needs ${JSON.stringify(path)}, which is not in the image, so it cannot run.`,
        fix: path.endsWith('\r') ? 'Save the script with LF line ends.' : 'Install it, or change the `#!` line.',
        ...where,
      };
    case 'loop':
      return {
        code: 'link-loop',
        message: `${starter} runs ${path}, which is a loop of symbolic links.`,
        fix: 'Point the link at a real file.',
        ...where,
      };
  }
}

export function describeGaps([first, ...rest]: Gap[], { platform }: FindingContext): Finding[] {
  if (!first) return [];
  const others = rest.length > 0 ? ` The same goes for ${countOf(rest.length, 'more place')}.` : '';
  return [
    notice({
      code: 'start-unclear',
      message: `${first.starter} ${first.reason}, so reading cannot tell all that the image starts.${others}`,
      fix: 'Nothing may be wrong. `--start` runs the image to find out.',
      platform,
    }),
  ];
}
