import { setTimeout as sleep } from 'node:timers/promises';
import type { PlatformImage } from '../../../formats/oci/image-description.ts';
import { formatPlatform } from '../../../formats/platform/platform.ts';
import { isError, notice, warning, type Finding } from '../../../runtime/finding.ts';
import { allFinished } from '../../../runtime/promises.ts';
import { say } from '../../../runtime/runtime.ts';
import { listWords } from '../../../runtime/text.ts';
import { startContainer, type ContainerRequest } from './container.ts';
import { isEmulatedOn, oldestCpu } from './emulation.ts';
import { loadImage, type LoadedImage, type Runner } from './loaded-image.ts';
import { hasOwnError, judgeOutcomes, secondsToFailAlike, type Outcome } from './outcomes.ts';
import type { StartOptions } from './start-options.ts';

const SETTLING_SECONDS = 5;
const SETTLING_UNDER_EMULATION = 6;
const MAX_SECONDS = 120;
const POLL_MILLISECONDS = 500;
const NANOSECONDS = 1e9;
/** Its health is asked for at once and often, and is never given up on. */
const EAGER_HEALTH_CHECK = { Interval: NANOSECONDS, Timeout: MAX_SECONDS * NANOSECONDS, StartPeriod: 0, Retries: 1000 };
/** This QEMU lacks the model, or the base image's C library is built for a later one, as RHEL 9's is on POWER. */
const CPU_UNUSABLE = /unable to find CPU (model|definition)|Fatal glibc error: CPU/i;

/** A platform's image in the daemon, and how it is to be run. */
export interface Candidate extends ContainerRequest, Pick<LoadedImage, 'refusal'> {
  isEmulated: boolean;
}

export interface StartResults {
  findings: Finding[];
  /** Of the platforms that were started. */
  outcomes: Outcome[];
}

/** Loads an image with the user's settings. They go into its config, so that no value shows in a command line. */
export async function loadCandidate(
  runner: Runner,
  image: PlatformImage,
  { env, args, host }: StartOptions,
): Promise<Candidate & LoadedImage> {
  const { config } = await image.config();
  const variables = new Map([...(config?.Env ?? []), ...env].map((pair) => [pair.split('=', 1)[0], pair]));
  const loaded = await loadImage(runner, image, {
    Env: [...variables.values()],
    Cmd: args.length > 0 ? args : config?.Cmd,
    Healthcheck: config?.Healthcheck && { Test: config.Healthcheck.Test, ...EAGER_HEALTH_CHECK },
  });
  const { platform } = image;
  const isEmulated = isEmulatedOn(host, platform);
  const isCpuNamed = env.some((pair) => pair.startsWith('QEMU_CPU='));
  return { ...loaded, platform, isEmulated, cpu: isEmulated && !isCpuNamed ? oldestCpu(platform) : undefined };
}

/** Starts every platform's real entrypoint at once, watches them, and compares how they end. */
export async function startAll(runner: Runner, candidates: Candidate[]): Promise<StartResults> {
  if (candidates.length === 0) return { findings: [], outcomes: [] };
  say(runner.runtime, 'verify', `Starting ${listWords(candidates.map(({ platform }) => formatPlatform(platform)))}`);
  const first = await watch(runner, candidates);
  const unusable = first.filter(({ cpu, output }) => cpu && CPU_UNUSABLE.test(output));
  const isUnusable = ({ platform }: Candidate): boolean =>
    unusable.some((each) => each.platform === formatPlatform(platform));
  const outcomes =
    unusable.length === 0
      ? first
      : await watch(
          runner,
          candidates.map((each) => (isUnusable(each) ? { ...each, cpu: undefined } : each)),
        );

  const findings = judgeOutcomes(outcomes);
  for (const outcome of findings.some(isError) ? [] : outcomes.filter((each) => !hasOwnError(each))) {
    say(runner.runtime, 'verify', `${outcome.platform} ${describePass(outcome)}`);
  }
  return { findings: [...unusable.map(describeUnusable), ...findings], outcomes };
}

/** All keep running until the last has settled, so that none passes only because it was stopped before it could fail. */
async function watch(runner: Runner, candidates: Candidate[]): Promise<Outcome[]> {
  const { env, signal } = runner.runtime;
  const settling = Number(env.MULTIARCH_BUILD_START_SECONDS) || SETTLING_SECONDS;
  const looks = await allFinished(candidates.map((candidate) => begin(runner, candidate)));
  const began = Date.now();
  for (;;) {
    await sleep(POLL_MILLISECONDS, undefined, { signal }).catch(() => signal.throwIfAborted());
    const outcomes = await allFinished(looks.map((look) => look()));
    const isUnsettled = (outcome: Outcome): boolean => {
      // A health check may ask for little, so a healthy container can still fail as another has.
      const least = outcome.status === 'healthy' ? 0 : settling * (outcome.isEmulated ? SETTLING_UNDER_EMULATION : 1);
      const seconds = Math.max(least, Math.min(MAX_SECONDS, secondsToFailAlike(outcome, outcomes)));
      if (outcome.status === 'starting') return Date.now() - began < (seconds + MAX_SECONDS) * 1000;
      return (outcome.status === 'running' || outcome.status === 'healthy') && outcome.seconds < seconds;
    };
    if (outcomes.some(isUnsettled)) continue;
    return outcomes.map((each) => ({
      ...each,
      isInconclusive: each.status === 'running' && each.seconds < secondsToFailAlike(each, outcomes),
    }));
  }
}

async function begin(runner: Runner, candidate: Candidate): Promise<() => Promise<Outcome>> {
  const { isEmulated, cpu, refusal } = candidate;
  const known = { platform: formatPlatform(candidate.platform), isEmulated, cpu };
  if (refusal) return () => Promise.resolve({ ...known, status: 'refused', seconds: 0, output: refusal.stderr });
  const look = await startContainer(runner, candidate);
  return async () => ({ ...known, ...(await look()) });
}

export async function reasonToSkip(image: PlatformImage, { args }: StartOptions): Promise<Finding | undefined> {
  const platform = formatPlatform(image.platform);
  const { config } = await image.config();
  if (image.platform.os !== 'linux') {
    const message = `${platform} was not started: only Linux images can be.`;
    return warning({ code: 'start-skipped', message, fix: 'Test that image on its own system.', platform });
  }
  if ([config?.Entrypoint, config?.Cmd, args].some((words) => words?.join(''))) return undefined;
  const message = `${platform} was not started, as the image has no entrypoint and no command.`;
  return notice({ code: 'start-skipped', message, fix: 'Name a command with `--start-arg`.', platform });
}

function describeUnusable({ platform, cpu, output }: Outcome): Finding {
  return notice({
    code: 'start-cpu-unusable',
    message: `${platform} was started on QEMU's default CPU, because ${cpu}, the oldest that it promises, could not be used.`,
    fix: 'Name the oldest CPU that you run on with `--start-env QEMU_CPU=MODEL`.',
    platform,
    output: output.split('\n').find((line) => CPU_UNUSABLE.test(line)),
  });
}

function describePass({ status, seconds, cpu }: Outcome): string {
  const how =
    status === 'running'
      ? `still runs after ${Math.round(seconds)} s`
      : status === 'healthy'
        ? 'is healthy'
        : 'exited with 0';
  return cpu ? `${how}, on an emulated ${cpu}` : how;
}
