import { groupBy } from '../../runtime/collections.ts';
import type { Instruction } from './parse.ts';

/** Line breaks in its text become continuations. The lines of a heredoc, with its end marker, are written as they are. */
export type NewInstruction = string | { text: string; heredoc: string[] };

/** A change to one instruction. */
export interface Edit {
  at: Instruction;
  before?: NewInstruction[];
  after?: NewInstruction[];
  /** Takes the place of the instruction. */
  instead?: NewInstruction[];
  /** Rewrites each of its lines that is not a comment. */
  rewrite?: (line: string, isFirst: boolean) => string;
  /** Goes before it, set apart by an empty line. */
  copy?: Copy;
}

/** Instructions of the same file, written once more with edits of their own. */
export interface Copy {
  instructions: readonly Instruction[];
  edits: readonly Edit[];
}

export interface Rewritten {
  bytes: Uint8Array;
  /** The original line that each line stands for. */
  originalLines: number[];
}

/** A line with its line end, each character a byte. */
export interface Line {
  text: string;
  standsFor: number;
}

/** Each line of the original, and what is written in its place. */
export type Changes = { old: string; lines: Line[] }[];

interface File {
  lines: string[];
  lineEnd: string;
  escape: string;
}

const BYTE_ORDER_MARK = '\xEF\xBB\xBF';

/** Changes nothing else: not the comments, the line ends, the byte-order mark, nor bytes that are not UTF-8. */
export function applyEdits(
  original: Uint8Array,
  edits: readonly Edit[],
  escape: string,
): Rewritten & { changes: Changes } {
  const text = Buffer.from(original).toString('latin1');
  const mark = text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : '';
  const lines = text.slice(mark.length).split(/(?<=\n)/);
  const file = { lines, escape, lineEnd: lines[0]?.endsWith('\r\n') ? '\r\n' : '\n' };
  const edited = editLines(file, edits);
  const changes = lines.map((old, index) => ({ old: (index === 0 ? mark : '') + old, lines: edited(index + 1) }));
  const written = changes.flatMap((change) => change.lines);
  if (written[0]) written[0].text = mark + written[0].text;
  return {
    bytes: Buffer.from(written.map((line) => line.text).join(''), 'latin1'),
    originalLines: written.map(({ standsFor }) => standsFor),
    changes,
  };
}

/** Gives what takes the place of a line, by its number. */
function editLines(file: File, edits: readonly Edit[]): (number: number) => Line[] {
  const above = groupBy(edits, ({ at }) => firstLineOf(at, file));
  const covering = groupBy(
    edits.flatMap((edit) => numbersOf(edit.at).map((number) => ({ edit, number }))),
    ({ number }) => number,
  );
  return (number) => {
    const own = covering.get(number)?.map(({ edit }) => edit) ?? [];
    const added = ({ at }: Edit, texts: NewInstruction[] = []): Line[] => newLines(file, at, texts, number);
    const before = (above.get(number) ?? []).flatMap((edit) => [...copied(file, edit), ...added(edit, edit.before)]);
    const after = own.flatMap((edit) => (edit.at.endLine === number ? added(edit, edit.after) : []));
    const replacing = own.find(({ instead }) => instead);
    if (replacing)
      return [...before, ...(replacing.at.line === number ? added(replacing, replacing.instead) : []), ...after];

    const old = file.lines[number - 1] ?? '';
    const text = isComment(old)
      ? old
      : own.reduce((line, { at, rewrite }) => rewrite?.(line, at.line === number) ?? line, old);
    return [...before, { text: after.length > 0 ? ended(text, file) : text, standsFor: number }, ...after];
  };
}

function copied(file: File, { at, copy }: Edit): Line[] {
  if (!copy) return [];
  const edited = editLines(file, copy.edits);
  const numbers = copy.instructions.flatMap((one) =>
    numbersOf({ line: one.keyword === 'FROM' ? one.line : firstLineOf(one, file), endLine: one.endLine }),
  );
  return [...numbers.flatMap(edited), { text: '', standsFor: at.line }].map((line) => ({
    ...line,
    text: ended(line.text, file),
  }));
}

function newLines(
  { lines, lineEnd, escape }: File,
  at: Instruction,
  texts: NewInstruction[],
  standsFor: number,
): Line[] {
  const indent = /^[ \t]*/.exec(lines[at.line - 1] ?? '')?.[0];
  const continued = (text: string): string[] =>
    inCaseOf(at, text)
      .replaceAll('\n', ` ${escape}\n    `)
      .split('\n')
      .map((line) => `${indent}${line}`);
  return texts
    .flatMap((added) => (typeof added === 'string' ? continued(added) : [...continued(added.text), ...added.heredoc]))
    .map((text) => ({ text: `${Buffer.from(text).toString('latin1')}${lineEnd}`, standsFor }));
}

/** The comments directly above an instruction describe it, and stay with it. A directive must stay first. */
function firstLineOf({ line }: Instruction, { lines }: File): number {
  const describes = (text = ''): boolean => isComment(text) && !/^\s*#\s*(syntax|escape|check)\s*=/i.test(text);
  while (describes(lines[line - 2])) line--;
  return line;
}

function numbersOf({ line, endLine }: Pick<Instruction, 'line' | 'endLine'>): number[] {
  return Array.from({ length: endLine - line + 1 }, (_, index) => line + index);
}

function ended(text: string, { lineEnd }: File): string {
  return text.endsWith('\n') ? text : text + lineEnd;
}

function isComment(line: string): boolean {
  return /^\s*#/.test(line);
}

/** BuildKit warns of a file whose keywords are in mixed case. */
function inCaseOf({ text }: Instruction, added: string): string {
  return /^[a-z]/.test(text) ? added.replace(/^\w+|(?<=^FROM .*) AS /g, (keyword) => keyword.toLowerCase()) : added;
}
