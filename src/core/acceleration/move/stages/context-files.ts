import { contextPathsOf, type LocalContext } from '../../../clients/context/local-context.ts';
import { lineageSteps, type Stage } from '../../../formats/dockerfile/stage.ts';
import { readTextIfPresent } from '../../../runtime/text.ts';

/** The build context's files, found by the paths that they have inside a stage. */
export interface StageFiles {
  read: (stage: Stage, path: string) => Promise<string | undefined>;
}

export function stageFiles(context?: LocalContext): StageFiles {
  // Many stages and platforms ask for the same few files.
  const texts = new Map<string, Promise<string | undefined>>();
  return {
    async read(stage, path) {
      if (!context) return undefined;
      for (const source of contextPathsOf(path, lineageSteps(stage))) {
        if (!texts.has(source)) texts.set(source, readText(source, context));
        const text = await texts.get(source);
        if (text !== undefined) return text;
      }
      return undefined;
    },
  };
}

async function readText(source: string, context: LocalContext): Promise<string | undefined> {
  return readTextIfPresent(await context.locate(source)).catch(() => undefined);
}
