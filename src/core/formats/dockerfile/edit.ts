import type { Instruction } from './parse.ts';

/** A change to one instruction. New lines may hold line breaks, which become continuations. */
export interface Edit {
  at: Instruction;
  before?: string[];
  after?: string[];
  /** Rewrites each of its lines that is not a comment. */
  rewrite?: (line: string, isFirst: boolean) => string;
}

export interface Rewritten {
  bytes: Uint8Array;
  /** The original line that each line stands for. */
  originalLines: number[];
}

/** Changes nothing else: not the comments, the line ends, the byte-order mark, nor bytes that are not UTF-8. */
export function applyEdits(original: Uint8Array, edits: readonly Edit[], escape: string): Rewritten {
  const lines = Buffer.from(original)
    .toString('latin1')
    .split(/(?<=\n)/);
  const lineEnd = lines[0]?.endsWith('\r\n') ? '\r\n' : '\n';
  const written = ({ at }: Edit, added: string[] = []): string[] => {
    const indent = /^[ \t]*/.exec(lines[at.line - 1] ?? '')?.[0];
    const physical = added.flatMap((text) => inCaseOf(at, text).replaceAll('\n', ` ${escape}\n    `).split('\n'));
    return physical.map((line) => `${indent}${line}${lineEnd}`);
  };

  const rewritten = lines.map((line, index) => {
    const number = index + 1;
    const before = edits.flatMap((edit) => (firstLineOf(edit, lines) === number ? written(edit, edit.before) : []));
    const after = edits.flatMap((edit) => (edit.at.endLine === number ? written(edit, edit.after) : []));
    const changed = edits
      .filter(({ at }) => at.line <= number && number <= at.endLine && !isComment(line))
      .reduce((text, { at, rewrite }) => rewrite?.(text, at.line === number) ?? text, line);
    return [...before, after.length > 0 && !changed.endsWith('\n') ? changed + lineEnd : changed, ...after];
  });
  return {
    bytes: Buffer.from(rewritten.flat().join(''), 'latin1'),
    originalLines: rewritten.flatMap((group, index) => group.map(() => index + 1)),
  };
}

/** The comments directly above an instruction describe it, and stay with it. */
function firstLineOf({ at }: Edit, lines: string[]): number {
  return lines.slice(0, at.line - 1).findLastIndex((line) => !isComment(line)) + 2;
}

function isComment(line: string): boolean {
  return /^\s*#/.test(line);
}

/** BuildKit warns of a file whose instructions are in mixed case. */
function inCaseOf({ text }: Instruction, added: string): string {
  return /^[a-z]/.test(text) ? added.replace(/^\w+/, (keyword) => keyword.toLowerCase()) : added;
}
