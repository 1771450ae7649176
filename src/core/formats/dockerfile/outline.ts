import { groupBy } from '../../runtime/collections.ts';
import { usageFailure } from '../../runtime/failure.ts';
import { listWords } from '../../runtime/text.ts';
import type { FrontendOptions } from './frontend-options.ts';
import { frontendOf, parseDockerfile, type Instruction } from './parse.ts';
import { Unreadable } from './unreadable.ts';
import { splitOnSpaces } from './words.ts';

/** A Dockerfile divided into stages, before any variable has a value. */
export interface Outline {
  escape: string;
  globalArgs: Instruction[];
  sections: Section[];
  /** Several may have the same name. */
  byName: ReadonlyMap<string | undefined, Section[]>;
  /** The one that `--target` names, or the last. */
  final: Section;
}

export interface Section {
  index: number;
  /** In lower case. */
  name?: string;
  from: Instruction;
  /** As written. */
  base: string;
  body: Instruction[];
}

const KEYWORDS = new Set([
  ...['ADD', 'ARG', 'CMD', 'COPY', 'ENTRYPOINT', 'ENV', 'EXPOSE', 'FROM', 'HEALTHCHECK', 'LABEL', 'MAINTAINER'],
  ...['ONBUILD', 'RUN', 'SHELL', 'STOPSIGNAL', 'USER', 'VOLUME', 'WORKDIR'],
]);

/** Docker's own frontend in any version, from any mirror. */
const ORDINARY_FRONTEND = /(^|\/)docker\/dockerfile(-upstream)?([:@]|$)|^dockerfile\.v0$/;

export function outlineDockerfile(text: string, settings: FrontendOptions): Outline {
  const frontend = settings.buildArgs.get('BUILDKIT_SYNTAX')?.trim().split(' ')[0] || frontendOf(text);
  if (frontend && !ORDINARY_FRONTEND.test(frontend)) throw new Unreadable(`it is for the frontend ${frontend}`, 1);

  const { escape, instructions } = parseDockerfile(text);
  const globalArgs: Instruction[] = [];
  const sections: Section[] = [];
  for (const instruction of instructions) {
    const { keyword, line } = instruction;
    const current = sections.at(-1);
    if (!KEYWORDS.has(keyword)) throw new Unreadable('a line starts with no known instruction', line);
    if (keyword === 'FROM') sections.push(startSection(instruction, sections.length));
    else if (current) current.body.push(instruction);
    else if (keyword === 'ARG') globalArgs.push(instruction);
    else throw new Unreadable(`${keyword} comes before any FROM`, line);
  }
  const byName = groupBy(sections, ({ name }) => name);
  return { escape, globalArgs, sections, byName, final: findFinal(sections, settings.finalStage) };
}

function startSection(from: Instruction, index: number): Section {
  const words = splitOnSpaces(from.rest);
  const [base, as, name] = words;
  if (!base || (words.length !== 1 && (words.length !== 3 || as?.toUpperCase() !== 'AS'))) {
    throw new Unreadable('FROM takes an image, and then at most AS and a name', from.line);
  }
  return { index, name: name?.toLowerCase(), from, base, body: [] };
}

function findFinal(sections: Section[], wanted?: string): Section {
  if (sections.length === 0) throw new Unreadable('it has no FROM');
  const final = sections.findLast(({ name }) => wanted === undefined || name === wanted.toLowerCase());
  if (final) return final;
  const names = sections.flatMap(({ name }) => name ?? []);
  throw usageFailure({
    code: 'target-unknown',
    message: `The Dockerfile has no stage named "${wanted}".`,
    fix:
      names.length > 0
        ? `Give \`--target\` one of ${listWords(names, 'or')}.`
        : 'Drop `--target`: no stage has a name.',
  });
}
