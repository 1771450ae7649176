import { createReadStream } from 'node:fs';
import type { Builder } from '../../clients/docker/builders.ts';
import { createDocker } from '../../clients/docker/docker.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { Hosts } from '../prepared-hosts.ts';
import type { Target } from '../target.ts';
import { batchArguments, type Batch } from './batch.ts';
import { trackProgress, type TrackedStep } from './progress.ts';
import { watchForSilence } from './silence.ts';
import { emulatedPlatform, platformServed } from './step-names.ts';

export interface Attempt {
  ok: boolean;
  steps: TrackedStep[];
  /** buildx's last word, if it failed. */
  error: string;
  /** What it printed outside any step. */
  remarks: string[];
  stdout: string;
}

/** What all the buildx calls of a run share. */
export interface Invocation {
  builder: Builder;
  hosts: Hosts;
  call?: string;
  nextStepId: () => number;
  /** A file that holds what buildx reads from standard input. */
  inputFile?: string;
}

/** Runs buildx once. `fromCache`: whatever was asked for, build nothing again. */
export async function attemptBatch(
  runtime: Runtime,
  { builder, hosts, call, nextStepId, inputFile }: Invocation,
  batch: Batch,
  fromCache: boolean,
): Promise<Attempt> {
  const { plan } = batch;
  const { redact } = plan.target.secrets;
  const progress = trackProgress({
    emit: runtime.emit,
    redact,
    nextId: nextStepId,
    platformOf: (name) => platformServed(name, batch.platforms),
  });
  const stopWatching = watchForSilence(runtime, () =>
    progress.steps().filter((step) => emulatedPlatform(step, plan, hosts)),
  );
  const { ok, stdout } = await createDocker(runtime)
    .run(batchArguments(builder, batch, { call, fromCache }), {
      input: inputFile === undefined ? undefined : createReadStream(inputFile),
      env: buildxEnvironment(runtime, plan.target),
      onStderr: progress.write,
    })
    .finally(stopWatching);
  progress.end();
  const { remarks } = progress;
  const errorAt = remarks.findLastIndex((line) => /^error: /i.test(line));
  const error = (errorAt < 0 ? remarks.slice(-3) : remarks.slice(errorAt))
    .join('\n')
    .replace(/^error: (failed to (build|solve): )*/i, '');
  return { ok, steps: progress.steps(), error, remarks, stdout: redact(stdout) };
}

function buildxEnvironment({ env }: Runtime, { secrets, destinations }: Target): Record<string, string | undefined> {
  return {
    ...secrets.env,
    // buildx fetches each platform's provenance only to put it in the metadata, which few ask for.
    BUILDX_METADATA_PROVENANCE:
      env.BUILDX_METADATA_PROVENANCE ?? (destinations.metadataFile || env.GITHUB_ACTIONS ? undefined : 'disabled'),
  };
}
