import { stripVTControlCharacters } from 'node:util';

type Stream = Pick<NodeJS.WriteStream, 'isTTY' | 'columns'>;
type Paint = (text: string) => string;

export interface Style extends Record<'bold' | 'dim' | 'red' | 'green' | 'yellow' | 'cyan', Paint> {
  /** Infinite where the output is not a terminal. */
  width: number;
}

export function styleFor(stream: Stream, env = process.env): Style {
  const forced = env.FORCE_COLOR === undefined ? undefined : env.FORCE_COLOR !== '0';
  const coloured = !env.NO_COLOR && (forced ?? (stream.isTTY && env.TERM !== 'dumb'));
  const paint = (on: number, off: number) => (text: string) => (coloured ? `\x1b[${on}m${text}\x1b[${off}m` : text);
  return {
    width: (stream.isTTY && stream.columns) || Infinity,
    bold: paint(1, 22),
    dim: paint(2, 22),
    red: paint(31, 39),
    green: paint(32, 39),
    yellow: paint(33, 39),
    cyan: paint(36, 39),
  };
}

export function visibleLength(text: string): number {
  return stripVTControlCharacters(text).length;
}

/** Breaks at spaces, but never inside `backticks`: a command must stay fit to paste. */
export function wrap(text: string, width: number, indent = ''): string {
  const wrapLine = (line: string): string[] => {
    if (indent.length + visibleLength(line) <= width) return [line];
    const lines: string[] = [];
    for (const word of line.match(/(?:`[^`]*`|\S)+/g) ?? []) {
      const joined = `${lines.at(-1)} ${word}`;
      if (lines.length > 0 && indent.length + visibleLength(joined) <= width) lines[lines.length - 1] = joined;
      else lines.push(word);
    }
    return lines;
  };
  return text.split('\n').flatMap(wrapLine).join(`\n${indent}`);
}
