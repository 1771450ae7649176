import { take, type Cursor } from './cursor.ts';
import { splitAssignment } from './words.ts';

/** The words of one simple command, with their quotes, and without redirections. */
export type RawCommand = string[];

interface Scan extends Cursor {
  commands: RawCommand[];
}

const OPENERS = new Set(['if', 'then', 'elif', 'else', 'while', 'until', 'do', '!', '{', 'time']);
const CLOSERS = new Set(['fi', 'done', 'esac', '}']);

/**
 * Lists the simple commands of a POSIX shell script, those in substitutions first. It tells what a script may run,
 * not when: branches and loops are flattened, and `case` and `for` are listed as commands. It accepts any text.
 */
export function splitScript(script: string): RawCommand[] {
  const scan: Scan = { rest: script, commands: [] };
  while (scan.rest) readList(scan);
  return scan.commands;
}

export function isAssignment(word: string): boolean {
  const { name, value } = splitAssignment(word);
  return value !== undefined && /^[A-Za-z_]\w*$/.test(name);
}

/** Reads up to the end, or past the parenthesis that closes the list. */
function readList(scan: Scan): void {
  let words: string[] = [];
  let depth = 0;
  let inPattern = false;
  const finish = (): void => {
    if (words.length > 0 && !inPattern) scan.commands.push(words);
    words = [];
  };
  while ((take(scan, /^([^\S\n]|\\\n|#.*)+/), scan.rest)) {
    const operator = take(scan, /^(;;|[;&|\n()])/);
    if (operator) {
      finish();
      if (operator === ';;') inPattern = true;
      else if (inPattern) inPattern = operator !== ')';
      else if (operator === '(') depth++;
      else if (operator === ')' && depth-- === 0) return;
    } else if (!skipRedirection(scan)) {
      const word = readWord(scan);
      if (words.length > 0 || !(OPENERS.has(word) || CLOSERS.has(word))) words.push(word);
      else if (word === 'esac') inPattern = false;
      if (words[0] === 'case' && words.length === 3) {
        finish();
        inPattern = true;
      }
    }
  }
  finish();
}

function skipRedirection(scan: Scan): boolean {
  const operator = take(scan, /^\d*(<<[<-]?|[<>][>&|]?)[ \t]*/);
  if (!operator) return false;
  const name = readWord(scan).replace(/['"\\]/g, '');
  if (/^\d*<<(?!<)/.test(operator)) {
    // A here-document is data: drop its lines, and keep the rest of this one.
    const lines = scan.rest.split('\n');
    const end = lines.findIndex((line, index) => index > 0 && line.trim() === name);
    if (end > 0) scan.rest = lines.toSpliced(1, end).join('\n');
  }
  return true;
}

function readWord(scan: Scan): string {
  let word = '';
  let inQuotes = false;
  for (;;) {
    if (take(scan, /^\\\n/)) continue;
    const piece =
      readSubstitution(scan) || take(scan, inQuotes ? /^(\\?.)/s : /^(\\.|'[^']*'|\$\{[^}]*\}|[^\s;&|()<>])/s);
    if (!piece) return word;
    if (piece === '"') inQuotes = !inQuotes;
    word += piece;
  }
}

/** Lists the commands in `$(…)` or backticks, and stands for their output with a variable that is never known. */
function readSubstitution(scan: Scan): string {
  const backticks = take(scan, /^`[^`]*`/);
  if (backticks) scan.commands.push(...splitScript(backticks.slice(1, -1)));
  else if (take(scan, /^\$\(/)) readList(scan);
  else return '';
  return '${?}';
}
