import { expand } from './expand.ts';
import { checkLimit, Unreadable } from './unreadable.ts';
import { parseStringArray, takeFlags } from './words.ts';

export interface Dockerfile {
  escape: string;
  instructions: Instruction[];
}

export interface Instruction {
  /** In upper case. */
  keyword: string;
  /** Each as `--name=value`, without its quotes. */
  flags: string[];
  /** What follows the flags. */
  rest: string;
  /** `rest`, if that is a JSON array. */
  json?: string[];
  heredocs: Heredoc[];
  /** As written, with its lines joined and without its heredocs. */
  text: string;
  /** Counted from 1. */
  line: number;
  endLine: number;
}

export interface Heredoc {
  name: string;
  content: string;
}

/** Splits a Dockerfile into instructions by the rules of BuildKit's frontend/dockerfile/parser. */
export function parseDockerfile(text: string): Dockerfile {
  checkLimit('size', Buffer.byteLength(text));
  const lines = splitLines(text);
  const escape = readDirectives(lines).get('escape') ?? '\\';
  if (escape !== '\\' && escape !== '`') throw new Unreadable('the escape directive must name \\ or `', 1);

  const instructions: Instruction[] = [];
  for (let index = 0; index < lines.length; index++) {
    if (isBlankOrComment(lines[index])) continue;
    const { joined, last } = joinContinuations(lines, index, escape);
    const instruction = parseInstruction(joined, escape, index + 1);
    index = readHeredocs(instruction, lines, last, escape);
    checkLimit('instructions', instructions.push({ ...instruction, endLine: index + 1 }));
  }
  return { escape, instructions };
}

/** Works on any text, since another frontend's language need not be a Dockerfile's. */
export function frontendOf(text: string): string | undefined {
  const lines = splitLines(text.slice(0, 2 ** 16));
  if (lines[0]?.startsWith('#!')) lines.shift();
  const named = readDirectives(lines).get('syntax') ?? readDirectives(lines, '//').get('syntax');
  return named?.split(' ')[0];
}

/** Whether the frontend that a Dockerfile names reads heredocs, which came with syntax 1.4. */
export function readsHeredocs(frontend = ''): boolean {
  return !/:(0|1\.[0-3](?!\d)|experimental)/.test(frontend);
}

/** One instruction with no continuation lines, such as an ONBUILD trigger. */
export function parseInstruction(written: string, escape: string, line: number): Instruction {
  const text = written.trim();
  const [, keyword = '', remainder = ''] = /^([^\t\n\v\f\r ]*)(.*)$/s.exec(text) ?? [];
  const { flags, rest } = takeFlags(remainder, escape);
  const json = parseStringArray(rest);
  return { keyword: keyword.toUpperCase(), flags, rest, json, heredocs: [], text, line, endLine: line };
}

/** The values of each `--name=value`. */
export function flagValues({ flags }: Instruction, name: string): string[] {
  return flags.filter((flag) => flag.startsWith(`--${name}=`)).map((flag) => flag.slice(name.length + 3));
}

function splitLines(text: string): string[] {
  const lines = text.replace(/^\uFEFF/, '').split('\n');
  if (lines.at(-1) === '') lines.pop();
  return lines.map((line) => line.replace(/\r+$/, ''));
}

function readDirectives(lines: string[], comment = '#'): Map<string, string> {
  const pattern = new RegExp(`^\\s*${comment}\\s*(syntax|escape|check)\\s*=(.+)$`, 'i');
  const directives = new Map<string, string>();
  for (const line of lines) {
    const [, name, value = ''] = pattern.exec(line) ?? [];
    if (!name) break;
    directives.set(name.toLowerCase(), value.trim());
  }
  return directives;
}

function isBlankOrComment(line = ''): boolean {
  return /^\s*(#|$)/.test(line);
}

function joinContinuations(lines: string[], first: number, escape: string): { joined: string; last: number } {
  const continuation = new RegExp(`(?<!\\${escape})\\${escape}[ \\t]*$`);
  let joined = '';
  for (let index = first; index < lines.length; index++) {
    const line = lines[index] ?? '';
    if (isBlankOrComment(line)) continue;
    joined += line.replace(continuation, '');
    if (!continuation.test(line)) return { joined, last: index };
  }
  return { joined, last: lines.length - 1 };
}

/** Adds the documents that follow line `last`, and returns the line on which they end. */
function readHeredocs(instruction: Instruction, lines: string[], last: number, escape: string): number {
  const { keyword, json } =
    instruction.keyword === 'ONBUILD' ? parseInstruction(instruction.rest, escape, instruction.line) : instruction;
  if (json || !['RUN', 'COPY', 'ADD'].includes(keyword)) return last;

  for (const { name, stripsTabs } of heredocMarkers(instruction.text)) {
    const start = last + 1;
    do last++;
    while (last < lines.length && (stripsTabs ? lines[last]?.replace(/^\t+/, '') : lines[last]) !== name);
    if (last === lines.length) throw new Unreadable(`the heredoc ${name} never ends`, instruction.line);
    instruction.heredocs.push({ name, content: lines.slice(start, last).join('\n') });
  }
  return last;
}

function heredocMarkers(text: string): { name: string; stripsTabs: boolean }[] {
  if (!text.includes('<<')) return [];
  const quoted = /\\.?|'[^']*'|"(?:\\.|[^"\\])*"/gs;
  // BuildKit sees no heredoc on a line whose quotes do not pair up.
  if (/['"]/.test(text.replace(quoted, ''))) return [];
  const words = text.match(new RegExp(`(?:<<[ \\t\\r]*|${quoted.source}|\\S)+`, 'gs')) ?? [];
  return words.flatMap((word) => {
    const [, dash, marker] = /^\d*<<(-?)\s*([^<]*)$/.exec(word) ?? [];
    const name = marker && expand(marker, (variable) => `$${variable}`);
    return name ? [{ name, stripsTabs: dash === '-' }] : [];
  });
}
