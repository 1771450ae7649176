import { createReadStream } from 'node:fs';
import { createDocker } from '../../clients/docker/docker.ts';
import type { Redact } from '../../runtime/redact.ts';
import { stoppable, type Environment, type Runtime } from '../../runtime/runtime.ts';
import type { Hosts } from '../prepared-hosts.ts';
import type { Target } from '../target.ts';
import type { Batch } from './batch.ts';
import type { BuildxCall } from './call.ts';
import { trackProgress, type TrackedStep } from './progress.ts';
import { watchForSilence } from './silence.ts';
import { emulatedPlatform, platformServed } from './step-names.ts';

const HUNG = 'QEMU did not exit after the crash, so the step was ended.';

/** One run of buildx as one of its batches saw it: the same outcome for all, with its own steps. */
export interface Attempt {
  batch: Batch;
  ok: boolean;
  steps: TrackedStep[];
  /** buildx's last word, if it failed. */
  error: string;
  /** What it printed outside any step. */
  remarks: string[];
  stdout: string;
}

/** What all the buildx calls of a run share. */
export interface CallContext {
  hosts: Hosts;
  /** Whether a metadata file was asked for. */
  keepsMetadata: boolean;
  nextStepId: () => number;
}

/** Runs buildx once. */
export async function attemptCall(
  runtime: Runtime,
  { hosts, keepsMetadata, nextStepId }: CallContext,
  { args, inputFile, attribute }: BuildxCall,
  batches: readonly Batch[],
): Promise<Attempt[]> {
  const targets = batches.map(({ plan }) => plan.target);
  const redact = redactAll(targets);
  const locate = (stepName: string): { batch: Batch; name: string; platform?: string } => {
    const { batch, name } = attribute(stepName);
    return { batch, name, platform: platformServed(name, batch.platforms) };
  };
  const progress = trackProgress({
    emit: runtime.emit,
    redact,
    nextId: nextStepId,
    platformOf: (name) => locate(name).platform,
    ownerOf: (name) => batches.indexOf(attribute(name).batch),
  });
  function stepsByBatch(): Pick<Attempt, 'batch' | 'steps'>[] {
    const lists = new Map(batches.map((batch) => [batch, new Map<number, TrackedStep>()]));
    for (const step of progress.steps()) {
      for (const { batch, ...own } of [...step.names].map(locate)) {
        const list = lists.get(batch)!;
        if (!list.has(step.id)) list.set(step.id, { ...step, ...own });
      }
    }
    return [...lists].map(([batch, list]) => ({ batch, steps: [...list.values()] }));
  }

  const emulatedSteps = (): TrackedStep[] =>
    stepsByBatch().flatMap(({ batch, steps }) => steps.filter((step) => emulatedPlatform(step, batch.plan, hosts)));
  using buildx = stoppable(runtime);
  let hung: TrackedStep | undefined;
  const stopWatching = watchForSilence(runtime, emulatedSteps, (step) => buildx.stop((hung = step)));
  const { ok, stdout } = await createDocker(buildx)
    .run(args, {
      input: inputFile === undefined ? undefined : createReadStream(inputFile),
      env: buildxEnvironment(runtime, targets, keepsMetadata),
      onStderr: progress.write,
    })
    .catch((thrown: unknown) => {
      if (!hung || runtime.signal.aborted) throw thrown;
      return { ok: false, stdout: '' };
    })
    .finally(stopWatching);
  progress.end();
  if (hung) progress.fail(hung.id, HUNG);
  const { remarks } = progress;
  const outcome = hung
    ? { ok: false, error: HUNG, stdout: '' }
    : { ok, error: lastError(remarks), stdout: redact(stdout) };
  return stepsByBatch().map((own) => ({ ...own, ...outcome, remarks }));
}

function lastError(remarks: readonly string[]): string {
  const start = remarks.findLastIndex((line) => /^error: /i.test(line));
  const lines = start < 0 ? remarks.slice(-3) : remarks.slice(start);
  return lines.join('\n').replace(/^error: (failed to (build|solve): )*/i, '');
}

/** A step that targets share may print the secrets of any of them. */
function redactAll(targets: readonly Target[]): Redact {
  const holders = targets.filter(({ secrets }, index) => index === 0 || secrets.specifications.length > 0);
  return (text) => holders.reduce((hidden, { secrets }) => secrets.redact(hidden), text);
}

function buildxEnvironment({ env }: Runtime, targets: readonly Target[], keepsMetadata: boolean): Environment {
  return {
    ...Object.fromEntries(targets.flatMap(({ secrets }) => Object.entries(secrets.env))),
    // buildx fetches each platform's provenance only to put it in the metadata, which few ask for.
    BUILDX_METADATA_PROVENANCE:
      env.BUILDX_METADATA_PROVENANCE ?? (keepsMetadata || env.GITHUB_ACTIONS ? undefined : 'disabled'),
  };
}
