import { contextPathsOf, type LocalContext } from '../../../clients/context/local-context.ts';
import { lineageSteps, type Stage } from '../../../formats/dockerfile/stage.ts';
import { readTextIfPresent } from '../../../runtime/text.ts';

// Many stages and platforms ask for the same few files.
const alreadyRead = new WeakMap<LocalContext, Map<string, Promise<string | undefined>>>();

/** The text of the file that a stage has from the context at a path, if it has one. */
export async function readCopiedFile(stage: Stage, path: string, context?: LocalContext): Promise<string | undefined> {
  if (!context) return undefined;
  const texts = alreadyRead.get(context) ?? new Map<string, Promise<string | undefined>>();
  alreadyRead.set(context, texts);
  for (const source of contextPathsOf(path, lineageSteps(stage))) {
    if (!texts.has(source)) texts.set(source, read(source, context));
    const text = await texts.get(source);
    if (text !== undefined) return text;
  }
  return undefined;
}

async function read(source: string, context: LocalContext): Promise<string | undefined> {
  return readTextIfPresent(await context.locate(source)).catch(() => undefined);
}
