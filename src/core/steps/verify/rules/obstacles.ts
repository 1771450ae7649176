import { error, notice, warning, type Finding, type Problem } from '../../../runtime/finding.ts';
import type { Obstacle, Weight } from '../start/tracer.ts';
import type { Doubt } from './compare.ts';
import { allowing, type Subject } from './findings.ts';
import { commandKey } from './names.ts';

/** A finding, and what the comparison of platforms may make of it. */
export interface Verdict extends Doubt {
  /** Only the comparison may bring it up. */
  isWithheld?: boolean;
}

/** For each command that cannot start, the gravest thing that can be said. */
export function judgeObstacles(obstacles: Obstacle[], subject: Subject): Verdict[] {
  const rank = ({ finding, isWithheld, isDecisive }: Verdict): number =>
    (finding.severity === 'error' ? 4 : 0) + (isDecisive ? 2 : 0) + (isWithheld ? 0 : 1);
  const gravest = new Map<string, Verdict>();
  for (const obstacle of obstacles) {
    const verdict = judge(obstacle, describe(obstacle, subject));
    const key = obstacle.file?.path ?? obstacle.path;
    const earlier = gravest.get(key);
    if (verdict && (!earlier || rank(verdict) > rank(earlier))) gravest.set(key, verdict);
  }
  return [...gravest.values()];
}

/** For a command that surely fails if it is run. A container outlives its health check, which some platforms ignore. */
export function gradeFailure({ stake, isCommand, isHealthCheck }: Weight, problem: Problem): Omit<Verdict, 'subjects'> {
  const isNeeded = stake === 'vital' || isCommand;
  return { finding: isNeeded && !isHealthCheck ? error(problem) : warning(problem), isDecisive: isNeeded };
}

function judge(obstacle: Obstacle, problem: Problem): Verdict | undefined {
  const { kind, path, stake, condition, isCommand, executor } = obstacle;
  const subjects = [commandKey(path)];
  const verdict = (finding: Finding, rest?: Partial<Verdict>): Verdict => ({ subjects, finding, ...rest });
  if (kind === 'loop' || kind === 'unread') return { subjects: [], finding: error(problem) };
  if (stake === 'guess') return undefined;
  if (kind === 'privilege') return { subjects: [], finding: notice(problem) };
  if (kind === 'idle') return condition ? undefined : verdict(warning(problem));
  if (kind === 'content' || kind === 'interpreter' || (kind === 'permission' && stake === 'vital')) {
    const isUnreached = condition && kind === 'interpreter' && stake !== 'vital';
    return isUnreached ? undefined : { subjects, ...gradeFailure(obstacle, problem) };
  }
  // A script may test for the file first, or do something else with its command.
  if (isCommand) return verdict(warning(problem), { isDecisive: true, isWithheld: true });
  if (stake !== 'vital') return condition ? undefined : verdict(warning(problem), { isWithheld: kind === 'missing' });
  // It may be mounted. A shell may also know a bare name as a function or an applet.
  return verdict(warning(problem), { isDecisive: true, isWithheld: executor === 'shell' && !path.includes('/') });
}

function describe({ kind, path, starter, reason, file }: Obstacle, { platform, stepOf }: Subject): Problem {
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
        message: `${path} names a user who is not in /etc/passwd, so a container cannot start.`,
        fix: 'Add the user, or give USER a number.',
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
    case 'unread':
      return {
        code: 'limit-exceeded',
        message: `${starter} could not be followed: there is too much shell script in the image to examine ${path}.`,
        fix: 'Add the start script in a step of its own, or use `--verify manifest`.',
        ...where,
      };
  }
}
