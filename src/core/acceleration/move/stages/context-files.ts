import { posix } from 'node:path';
import { contextPathsOf, type LocalContext } from '../../../clients/context/local-context.ts';
import { landingPath } from '../../../formats/dockerfile/paths.ts';
import { lineageSteps, type Stage } from '../../../formats/dockerfile/stage.ts';
import { readTextIfPresent } from '../../../runtime/text.ts';

/** The build context's files, by the paths that they have inside a stage. */
export interface StageFiles {
  read: (stage: Stage, path: string) => Promise<string | undefined>;
  /** The paths of the files with such a name, in the folders where projects keep their modules. */
  find: (stage: Stage, name: RegExp) => Promise<string[]>;
}

const MAX_DEPTH = 4;
const MAX_ENTRIES = 20_000;
/** Build output, installed packages, hidden folders, and what looks like a file. */
const HOLDS_NO_MODULE = /^(target|dist|vendor|node_modules)$|^\.|\.[a-z]{1,4}$/;

export function stageFiles(context?: LocalContext): StageFiles {
  if (!context) return { read: () => Promise.resolve(undefined), find: () => Promise.resolve([]) };
  // Many stages and platforms ask for the same few files.
  const textOf = once(async (source) => readTextIfPresent(await context.locate(source)).catch(() => undefined));
  const entriesOf = once((source) => listDeeply(context, source));
  return {
    async read(stage, path) {
      for (const source of contextPathsOf(path, lineageSteps(stage))) {
        const text = await textOf(source);
        if (text !== undefined) return text;
      }
      return undefined;
    },
    async find(stage, name) {
      const paths = new Set<string>();
      for (const transfer of lineageSteps(stage).flatMap(({ transfers }) => transfers)) {
        for (const source of transfer.origin ? [] : transfer.sources) {
          paths.add(landingPath(transfer, source));
          for (const entry of await entriesOf(source)) paths.add(posix.join(transfer.destination, entry));
        }
      }
      return [...paths].filter((path) => name.test(posix.basename(path)));
    },
  };
}

/** The paths beneath a folder of the context, relative to it, the shallowest first. */
async function listDeeply(context: LocalContext, folder: string): Promise<string[]> {
  const paths = await context.list(folder);
  for (const path of paths) {
    if (paths.length > MAX_ENTRIES) break;
    if (path.split('/').length > MAX_DEPTH || HOLDS_NO_MODULE.test(posix.basename(path))) continue;
    for (const name of await context.list(posix.join(folder, path))) paths.push(`${path}/${name}`);
  }
  return paths;
}

function once<T>(compute: (key: string) => T): (key: string) => T {
  const results = new Map<string, T>();
  return (key) => results.get(key) ?? results.set(key, compute(key)).get(key)!;
}
