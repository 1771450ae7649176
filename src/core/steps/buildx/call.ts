import { createWriteStream } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { Builder } from '../../clients/docker/builders.ts';
import type { Plan } from '../planned-target.ts';
import { batchArguments, type Batch } from './batch.ts';

export type Metadata = Record<string, unknown>;

/** One run of buildx, ready to start: `build` for one batch, or `bake` for all of them. */
export interface BuildxCall {
  args: string[];
  /** A file that holds what buildx reads from standard input. */
  inputFile?: string;
  /** The batch that a step in the progress belongs to, and its name there. */
  attribute: (stepName: string) => { batch: Batch; name: string };
  /** The batch that buildx's error names, if it names one. */
  blame: (error: string) => Batch | undefined;
  /** Once it has succeeded. */
  readMetadata: () => Promise<(batch: Batch) => Metadata>;
}

/** A batch that `isBuilt` is taken from the cache, whatever was asked for. */
export type PrepareCall = (batches: readonly Batch[], isBuilt: (batch: Batch) => boolean) => Promise<BuildxCall>;

/** Calls of `buildx build` for the batches of one plan. */
export async function buildCalls(builder: Builder, plan: Plan, call?: string): Promise<PrepareCall> {
  const inputFile = await spoolInput(plan);
  return (batches, isBuilt) => {
    const batch = batches[0]!;
    return Promise.resolve({
      args: batchArguments(builder, batch, { call, fromCache: isBuilt(batch) }),
      inputFile,
      attribute: (name) => ({ batch, name }),
      blame: () => batch,
      readMetadata: () => readMetadataFile(batch.metadataFile).then((metadata) => () => metadata),
    });
  };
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
