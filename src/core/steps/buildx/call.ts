import { createWriteStream } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { Builder } from '../../clients/docker/builders.ts';
import type { Plan } from '../planned-target.ts';
import { batchArguments, type Batch } from './batch.ts';

export type Metadata = Record<string, unknown>;

/** One run of buildx, ready to start: `build` for one batch, or `bake` for all of them. */
export interface Call {
  args: string[];
  /** A file that holds what buildx reads from standard input. */
  inputFile?: string;
  /** The position of the batch that a step in the progress belongs to, and its name there. */
  attribute: (stepName: string) => { batch: number; name: string };
  /** The position of the batch that buildx's error names, if it names one. */
  blame: (error: string) => number | undefined;
  /** For each batch, once it has succeeded. */
  readMetadata: () => Promise<Metadata[]>;
}

/** `fromCache`, for each batch: whatever was asked for, build nothing again. */
export type PrepareCall = (batches: readonly Batch[], fromCache: readonly boolean[]) => Promise<Call>;

/** Calls of `buildx build` for the batches of one plan. */
export async function buildCalls(builder: Builder, plan: Plan, call?: string): Promise<PrepareCall> {
  const inputFile = await spoolInput(plan);
  return ([batch], [fromCache]) =>
    Promise.resolve({
      args: batchArguments(builder, batch!, { call, fromCache }),
      inputFile,
      attribute: (name) => ({ batch: 0, name }),
      blame: () => 0,
      readMetadata: async () => [await readMetadataFile(batch!.metadataFile)],
    });
}

export async function readMetadataFile(path: string): Promise<Metadata> {
  return JSON.parse(await readFile(path, 'utf8').catch(() => '{}')) as Metadata;
}

// Standard input can be read only once, and there may be several calls.
async function spoolInput({ source, target }: Plan): Promise<string | undefined> {
  if (!source.input) return undefined;
  const file = join(target.scratch, 'stdin');
  await pipeline(source.input instanceof Uint8Array ? [source.input] : source.input, createWriteStream(file));
  return file;
}
