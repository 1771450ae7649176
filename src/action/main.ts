import { mkdtemp } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { getInput, setOutput, setSecret } from '@actions/core';
import { reporting } from '../core/runtime/report.ts';
import type { Runtime } from '../core/runtime/runtime.ts';
import { writeWithoutQueueing } from '../core/runtime/transcript.ts';
import { leaveForCleanUp } from './cleanup.ts';
import { isBake, locateBakedFile } from './inputs/bake.ts';
import { locateDockerfile } from './inputs/context.ts';
import { createInputs } from './inputs/inputs.ts';
import { textsToMask } from './inputs/secrets.ts';
import { runMode } from './modes.ts';
import { createLog, logOutcome } from './report/log.ts';
import type { Outcome } from './report/outcome.ts';
import { writeSummary } from './report/summary.ts';
import { isOff, readWorkflowRun } from './workflow-run.ts';

export async function main(): Promise<void> {
  const { env } = process;
  writeWithoutQueueing(process.stdout);
  const inputs = createInputs((name) => getInput(name, { trimWhitespace: false }));
  for (const text of textsToMask(inputs, env)) setSecret(text);

  const run = await readWorkflowRun(env);
  const locate = isBake(inputs) ? locateBakedFile : locateDockerfile;
  const onEvent = createLog((file) => locate(inputs, run, process.cwd(), file));
  const result: { outcome?: Outcome } = {};
  const { exitCode, findings } = await reporting({ signal: cancellation(), onEvent }, result, async (runtime) => {
    result.outcome = await runMode({ inputs, run, runtime, scratch: await makeScratch(runtime) });
  });

  const outcome = result.outcome ?? { exitCode, headline: 'Nothing was done', tables: [], outputs: {} };
  for (const [name, value] of Object.entries(outcome.outputs)) if (value) setOutput(name, value);
  setOutput('findings', JSON.stringify(findings.map((finding) => ({ ...finding, output: undefined }))));
  logOutcome(outcome);
  if (!isOff(env.DOCKER_BUILD_SUMMARY)) await writeSummary(outcome, findings);
  process.exitCode = outcome.exitCode;
}

// To cancel a job, the runner sends SIGINT, then SIGTERM, and kills the step ten seconds after the first.
function cancellation(): AbortSignal {
  const controller = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => controller.abort());
  return controller.signal;
}

async function makeScratch({ env }: Runtime): Promise<string> {
  const scratch = await mkdtemp(join(env.RUNNER_TEMP || tmpdir(), 'multiarch-build-'));
  leaveForCleanUp('scratch', scratch);
  return scratch;
}
