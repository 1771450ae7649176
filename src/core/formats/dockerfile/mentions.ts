import type { Instruction } from './parse.ts';
import type { Step } from './stage.ts';

/** Instructions in which an empty variable changes the files of the image. */
const SHAPES_FILES = new Set(['RUN', 'COPY', 'ADD', 'ENV', 'ARG', 'WORKDIR']);

/** Whether the step expands a variable that it has no value for. */
export function usesUndeclared({ variables, instruction }: Step, name: string): boolean {
  const { keyword, rest, json } = instruction;
  if (variables.has(name) || !SHAPES_FILES.has(keyword)) return false;
  const text = [json?.join(' ') ?? rest, ...scriptDocuments(instruction)].join('\n');
  if (!text.includes(name)) return false;
  const isAssigned = new RegExp(`(^|[;&|(\\n)]|\\b(export|then|else|do))\\s*${name}=(?!"?\\$\\{?${name})`).test(text);
  const isDeclaration = keyword === 'ARG' && rest.startsWith(`${name}=`);
  return !isDeclaration && !(keyword === 'RUN' && isAssigned) && mentions(withoutLiterals(text), name);
}

export function mentions(text: string, name: string): boolean {
  return new RegExp(`\\$\\{?${name}\\b`).test(text);
}

/** Other documents are written to files, often as templates whose variables are for later. */
function scriptDocuments({ keyword, rest, heredocs }: Instruction): string[] {
  return keyword === 'RUN' && !rest.includes('>') ? heredocs.map(({ content }) => content) : [];
}

function withoutLiterals(text: string): string {
  const keepExpanded = (part: string): string => (part.startsWith('"') ? part.replace(/\\./gs, '') : '');
  return text.replace(/\\.|"(?:\\.|[^"\\])*"|'[^']*'|(?<!\S)#.*/g, keepExpanded);
}
