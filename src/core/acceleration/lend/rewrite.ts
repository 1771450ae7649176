import { ENTER, ENTER_EXEC } from './lent-step.ts';
import type { Outline } from '../../formats/dockerfile/outline.ts';
import type { Instruction } from '../../formats/dockerfile/parse.ts';

// These change a Dockerfile's lines in place, and add none.

/** Gives a RUN its mounts, and has it read our script first. ENV would stay in the image's config, and so would SHELL. */
export function enterStep(lines: string[], run: Instruction, mounts: readonly string[], escape: string): void {
  const [script] = run.heredocs;
  const { index, column } = endOfFlags(lines, run, escape);
  if (script && /^<<-?\s*\S+$/.test(run.rest)) {
    const first = run.endLine - 1 - script.content.split('\n').length;
    insert(lines, /^\s*#!/.test(script.content) ? first + 1 : first, 0, ENTER);
  } else if (run.json) insert(lines, index, column + 1, ENTER_EXEC);
  else insert(lines, index, column, ENTER);
  insert(lines, index, column, mounts.map((mount) => `--mount=${mount} `).join(''));
}

/** Keeps the stages' numbers and default names meaning what they did, though `added` stages go before them. */
export function renumberStages(lines: string[], { sections, escape, final }: Outline, added: number): void {
  const readsFinalName = lines.some((line) => line.includes('TARGETSTAGE'));
  for (const section of sections) {
    const { name, from, body } = section;
    if (!name && !(section === final && readsFinalName)) {
      const as = from.text.startsWith('f') ? 'as' : 'AS';
      lines[from.endLine - 1] = lines[from.endLine - 1]!.replace(/\r?$/, ` ${as} stage-${section.index}$&`);
    }
    for (const instruction of body.filter(({ text }) => /from=["']?\d/.test(text))) {
      const { index: last, column } = endOfFlags(lines, instruction, escape);
      for (let index = instruction.line - 1; index <= last; index++) {
        const line = lines[index]!;
        const end = index === last ? column : line.length;
        const flags = line
          .slice(0, end)
          .replace(/(?<=\bfrom=["']?)\d+(?![\w.:/-])/g, (old) => `${Number(old) + added}`);
        lines[index] = flags + line.slice(end);
      }
    }
  }
}

/** Where an instruction's arguments start, after its keyword and its flags. */
function endOfFlags(
  lines: string[],
  { line, endLine }: Instruction,
  escape: string,
): { index: number; column: number } {
  const continuation = new RegExp(`\\${escape}[ \\t]*\\r?$`);
  let isInFlag = false;
  for (let index = line - 1; index < endLine; index++) {
    const text = lines[index]!.replace(continuation, '');
    if (/^\s*(#|$)/.test(text)) continue;
    const start: string = index === line - 1 ? '\\s*(?:onbuild\\s+)?\\w+' : isInFlag ? '\\S*' : '';
    const [skipped = '']: string[] =
      new RegExp(`^${start}(?:\\s*--(?:"[^"]*"|'[^']*'|\\S)*)*\\s*`, 'i').exec(text) ?? [];
    if (skipped.length < text.length) return { index, column: skipped.length };
    isInFlag = /\S$/.test(text);
  }
  return { index: endLine - 1, column: lines[endLine - 1]!.length };
}

function insert(lines: string[], index: number, column: number, text: string): void {
  const line = lines[index]!;
  lines[index] = line.slice(0, column) + text + line.slice(column);
}
