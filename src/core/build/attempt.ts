import { createReadStream } from 'node:fs';
import type { Site } from '../site.ts';
import { batchArguments, type Batch } from './batch.ts';
import { trackProgress, type TrackedStep } from './progress.ts';
import { watchForSilence } from './silence.ts';
import { emulatedPlatform, platformServed } from './steps.ts';

export interface Attempt {
  ok: boolean;
  steps: TrackedStep[];
  /** buildx's last word, if it failed. */
  error: string;
  /** What it printed outside any step. */
  remarks: string[];
  stdout: string;
}

/** What all the buildx calls of a build share. */
export interface Shared {
  nextStepId: () => number;
  /** A file that holds what buildx reads from standard input. */
  inputFile?: string;
  /** Told of each digest that a call has pushed, which may be well before that call ends. */
  onPushed: (digest: string) => void;
}

/** Runs buildx once. */
export async function attemptBatch(site: Site, batch: Batch, shared: Shared): Promise<Attempt> {
  const { job, plan, hosts, builder } = site;
  const progress = trackProgress({
    emit: job.runtime.emit,
    redact: job.secrets.redact,
    nextId: shared.nextStepId,
    onPushed: shared.onPushed,
    platformOf: (name) => platformServed(name, batch.platforms),
  });
  const stopWatching = watchForSilence(job.runtime, () =>
    progress.steps().filter((step) => emulatedPlatform(step, plan, hosts)),
  );
  const { ok, stdout } = await job.docker
    .run(batchArguments(job, builder, batch), {
      input: shared.inputFile === undefined ? undefined : createReadStream(shared.inputFile),
      env: buildxEnvironment(site),
      onStderr: progress.write,
    })
    .finally(stopWatching);
  progress.end();
  const { remarks } = progress;
  const errorAt = remarks.findLastIndex((line) => /^error: /i.test(line));
  const error = (errorAt < 0 ? remarks.slice(-3) : remarks.slice(errorAt))
    .join('\n')
    .replace(/^error: (failed to (build|solve): )*/i, '');
  return { ok, steps: progress.steps(), error, remarks, stdout: job.secrets.redact(stdout) };
}

function buildxEnvironment({ job }: Site): Record<string, string | undefined> {
  const { env } = job.runtime;
  return {
    ...job.secrets.env,
    // buildx fetches each platform's provenance only to put it in the metadata, which few ask for.
    BUILDX_METADATA_PROVENANCE:
      env.BUILDX_METADATA_PROVENANCE ?? (job.request.metadataFile || env.GITHUB_ACTIONS ? undefined : 'disabled'),
  };
}
