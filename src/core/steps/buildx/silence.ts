import { QEMU_CRASH } from '../../formats/binfmt/qemu.ts';
import { warning } from '../../runtime/finding.ts';
import { formatSeconds } from '../../runtime/format.ts';
import { announce } from '../../runtime/report.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { TrackedStep } from './progress.ts';

// `go build`, a linker or a bundler prints nothing for minutes under QEMU, in a healthy build.
const DEFAULT_SILENCE_SECONDS = 20 * 60;
// A shell or a test runner that outlives a crash says so at once. Two attempts stay under a minute.
const DEFAULT_CRASH_SECONDS = 20;

/**
 * Warns, once for each, about the steps that run and print nothing. One whose last words were QEMU's report of a crash
 * has hung: as a step's first process, QEMU is immune to the signal by which it means to die. Returns what ends the watch.
 */
export function watchForSilence(
  runtime: Runtime,
  emulatedSteps: () => TrackedStep[],
  onHung: (step: TrackedStep) => void,
): () => void {
  const seconds = Number(runtime.env.MULTIARCH_BUILD_SILENCE_SECONDS) || DEFAULT_SILENCE_SECONDS;
  const crashSeconds = Number(runtime.env.MULTIARCH_BUILD_CRASH_SECONDS) || DEFAULT_CRASH_SECONDS;
  const warned = new Set<number>();
  const timer = setInterval(() => {
    for (const step of emulatedSteps().filter(({ state }) => state === 'running')) {
      const silence = (Date.now() - step.lastHeardAt) / 1000;
      if (silence >= crashSeconds && QEMU_CRASH.test(step.tail.at(-1) ?? '')) return onHung(step);
      if (silence < seconds || warned.has(step.id)) continue;
      warned.add(step.id);
      announce(runtime, [
        warning({
          code: 'step-silent',
          platform: step.platform,
          step: step.name,
          message: `${step.name} has printed nothing for ${formatSeconds(seconds)} under emulation.`,
          fix: 'A compiler can be quiet for that long. If the builder uses no CPU, the step is stuck: end such builds with `--timeout`.',
        }),
      ]);
    }
  }, 1000);
  return () => clearInterval(timer);
}
