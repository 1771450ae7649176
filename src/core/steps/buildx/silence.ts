import { warning } from '../../runtime/finding.ts';
import { formatSeconds } from '../../runtime/format.ts';
import { announce } from '../../runtime/report.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { TrackedStep } from './progress.ts';

// `go build`, a linker or a bundler prints nothing for minutes under QEMU, in a healthy build.
const DEFAULT_SILENCE_SECONDS = 20 * 60;

/** Warns, once for each, about the steps that run and print nothing. Returns what ends the watch. */
export function watchForSilence(runtime: Runtime, emulatedSteps: () => TrackedStep[]): () => void {
  const seconds = Number(runtime.env.MULTIARCH_BUILD_SILENCE_SECONDS) || DEFAULT_SILENCE_SECONDS;
  const warned = new Set<number>();
  const timer = setInterval(() => {
    for (const step of emulatedSteps()) {
      if (step.state !== 'running' || warned.has(step.id) || Date.now() - step.lastHeardAt < seconds * 1000) continue;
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
