import type { Builder } from './clients/docker/builders.ts';
import type { Phase } from './runtime/event.ts';
import type { TargetBuild } from './steps/buildx/buildx.ts';
import type { CacheMountResult } from './steps/cache-mounts/cache-mounts.ts';
import type { UnverifiedImage } from './steps/image.ts';
import type { Plan } from './steps/planned-target.ts';
import type { Hosts } from './steps/prepared-hosts.ts';
import { PublishFailure, type Publication } from './steps/publish/publish.ts';
import type { SkippedTarget } from './steps/skip/skip.ts';
import type { Target } from './steps/target.ts';
import { VerificationFailure, type CheckedImage } from './steps/verify/verify.ts';

/** What each step returns. */
export interface StepResults {
  /** The request's targets, as soon as they are known. */
  targets: readonly Pick<Target, 'name'>[];
  skipped: readonly SkippedTarget[];
  plan: readonly Plan[];
  host: Hosts;
  builder: Builder;
  build: readonly TargetBuild[];
  cacheMounts: CacheMountResult[] | undefined;
  verify: readonly CheckedImage[];
  publish: readonly Publication[];
  /** From a dry run. */
  commands: string[][];
  /** From a dry run that has no plans: what it would publish. */
  preview: readonly Pick<UnverifiedImage, 'target' | 'platforms'>[];
  /** buildx's answer to bake's `print` or `list`. */
  printed: string;
  total: void;
}

/** Keeps what the steps of a command have returned, so that its report can be written however it ends. No step sees it. */
export interface Journal {
  /** Awaits a step, and notes its time and its result. */
  step: <Name extends Phase | 'total', Result extends StepResults[Name]>(
    name: Name,
    work: Promise<Result>,
  ) => Promise<Result>;
  note: <Name extends keyof StepResults>(name: Name, result: StepResults[Name]) => StepResults[Name];
  results: () => Partial<StepResults>;
  seconds: () => Partial<Record<Phase | 'total', number>>;
}

export function createJournal(): Journal {
  const results = new Map<keyof StepResults, unknown>();
  const milliseconds = new Map<string, number>();

  const note: Journal['note'] = (name, result) => {
    // A step comes a second time when an accelerated build is given up. What followed its first time is then out of date.
    const names = [...results.keys()];
    if (results.has(name)) for (const outdated of names.slice(names.indexOf(name))) results.delete(outdated);
    results.set(name, result);
    return result;
  };

  return {
    async step(name, work) {
      const start = performance.now();
      try {
        const result = await work;
        note(name, result);
        return result;
      } catch (thrown) {
        if (thrown instanceof VerificationFailure) note('verify', thrown.checked);
        if (thrown instanceof PublishFailure) note('publish', thrown.publications);
        throw thrown;
      } finally {
        milliseconds.set(name, (milliseconds.get(name) ?? 0) + performance.now() - start);
      }
    },
    note,
    results: () => Object.fromEntries(results),
    seconds: () => Object.fromEntries([...milliseconds].map(([name, taken]) => [name, Math.round(taken) / 1000])),
  };
}
