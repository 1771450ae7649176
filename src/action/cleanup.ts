import { rm } from 'node:fs/promises';
import { getState, info, saveState } from '@actions/core';
import { messageOf } from '../core/runtime/failure.ts';
import { warning } from '../core/runtime/finding.ts';
import { createRuntime } from '../core/runtime/runtime.ts';
import { removeBuilder } from '../core/steps/builder/builder.ts';
import { annotate } from './report/log.ts';

/** What the main step leaves for the post step to remove. */
export interface Leftovers {
  scratch: string;
  builder: { name: string; keepState: boolean };
}

/** The runner keeps the last value of each kind, even if the step is killed. */
export function leaveForCleanUp<Kind extends keyof Leftovers>(kind: Kind, value: Leftovers[Kind]): void {
  saveState(kind, JSON.stringify(value));
}

/** The post step. It only warns: the job's work is done, and a leftover does not undo it. */
export async function cleanUp(): Promise<void> {
  const results = await Promise.allSettled([removeScratch(), removeOwnBuilder()]);
  for (const result of results.filter((each) => each.status === 'rejected')) {
    const message = `Cleaning up failed: ${messageOf(result.reason)}`;
    const fix = 'On a runner that is kept, run `multiarch-build clean`.';
    annotate(warning({ code: 'cleanup-failed', message, fix }));
  }
}

async function removeScratch(): Promise<void> {
  const scratch = leftover('scratch');
  if (scratch) await rm(scratch, { recursive: true, force: true, maxRetries: 3 });
}

async function removeOwnBuilder(): Promise<void> {
  const { name, keepState } = leftover('builder') ?? {};
  if (!name) return;
  const removal = await removeBuilder(createRuntime(), name, { keepState });
  if (removal === 'failed') throw new Error(`the builder ${name} could not be removed.`);
  if (removal === 'in-use') info(`Left the builder ${name}, which another build is using.`);
  if (removal === 'shared') info(`Left the builder ${name}, which another user of the daemon made.`);
  if (removal === 'removed') info(`Removed the builder ${name}${keepState ? ', but kept its cache' : ''}.`);
}

function leftover<Kind extends keyof Leftovers>(kind: Kind): Leftovers[Kind] | undefined {
  const saved = getState(kind);
  return saved ? (JSON.parse(saved) as Leftovers[Kind]) : undefined;
}
