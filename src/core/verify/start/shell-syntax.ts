/** A simple command of a shell script, with its words as they were written. */
export interface ShellCommand {
  words: string[];
  /** It runs only on some condition: within `if`, `case` or a function, or after `&&` or `||`. */
  guarded: boolean;
}

const OPERATOR = /\n|;;&?|;&|&&|\|\||\d*<<<|\d*<<-?|&>>?|\d*(?:>>|[<>][&|]?)(?!\()|[<>]?\(|[;&|)]/y;
const BLANK = /(?:[ \t\r]|\\\r?\n)+|#[^\n]*/y;
const WORD_END = /[ \t\r\n;&|()<>]/;
const CLOSERS: Record<string, string> = { "'": "'", '"': '"', '`': '`', '$(': ')', '${': '}', '(': ')' };
const OPENING = ['if', 'case', '{'];
const CLOSING = ['fi', 'esac', '}'];
const KEYWORDS = [...OPENING, ...CLOSING, 'then', 'elif', 'else', 'while', 'until', 'do', 'done', '!', 'time'];

/** Lists the commands in a script, whichever branch they are on. It never fails: what it cannot follow, it leaves out. */
export function parseShell(source: string): ShellCommand[] {
  const commands: ShellCommand[] = [];
  let words: string[] = [];
  let depth = 0;
  let isChained = false;
  /** The token that ends a stretch which holds no commands: a `case` pattern, an array or a test. */
  let skipUntil: string | undefined;

  for (const { text, isOperator } of tokenize(source)) {
    if (skipUntil) {
      if (text === 'esac') depth--;
      if (text === skipUntil || text === 'esac') skipUntil = undefined;
    } else if (isOperator && text === '(' && words.length > 0) {
      [words, skipUntil] = [[], ')'];
    } else if (isOperator) {
      if (words.length > 0) commands.push({ words, guarded: depth > 0 || isChained });
      if (text !== '\n' || words.length > 0) isChained = text === '&&' || text === '||';
      if (/^;[;&]/.test(text)) skipUntil = ')';
      words = [];
    } else if (words.length === 0 && text === '[[') {
      skipUntil = ']]';
    } else if (KEYWORDS.includes(text) && (words.length === 0 || words[0] === 'function')) {
      depth += Number(OPENING.includes(text)) - Number(CLOSING.includes(text));
      if (text === 'case') skipUntil = ')';
      words = [];
    } else {
      words.push(text);
    }
  }
  return commands;
}

/** Words and operators, without comments, redirections and here-documents. */
function* tokenize(script: string): Generator<{ text: string; isOperator: boolean }> {
  const source = `${script}\n`;
  const delimiters: string[] = [];
  let redirection: string | undefined;
  for (let at = 0; at < source.length;) {
    const blank = matchAt(BLANK, source, at);
    const operator = blank ? undefined : matchAt(OPERATOR, source, at);
    const text = blank ?? operator ?? source.slice(at, wordEnd(source, at));
    at += text.length;
    if (blank) continue;
    if (operator && /[<>](?!\()/.test(operator)) {
      redirection = operator;
      continue;
    }
    if (operator || !redirection) yield { text, isOperator: operator !== undefined };
    else if (/^\d*<<-?$/.test(redirection)) delimiters.push(text.replace(/['"\\]/g, ''));
    redirection = undefined;
    if (operator === '\n') for (const delimiter of delimiters.splice(0)) at = afterLine(source, at, delimiter);
  }
}

function wordEnd(source: string, start: number): number {
  let at = start;
  while (at < source.length && (at === start || !WORD_END.test(source[at]!))) at = partEnd(source, at);
  return at;
}

/** The end of the character, escape, quotation or substitution that starts here. */
export function partEnd(source: string, start: number): number {
  const open: string[] = [];
  let at = start;
  do {
    const inside = open.at(-1);
    const [one, two] = [source[at]!, source.slice(at, at + 2)];
    const opener = Object.hasOwn(CLOSERS, two) ? two : one;
    const isQuoted = inside === '"' && (one === "'" || one === '(');
    if (one === inside) open.pop();
    else if (inside !== "'" && one === '\\') at++;
    else if (inside !== "'" && !isQuoted && Object.hasOwn(CLOSERS, opener) && (opener !== '(' || inside === ')')) {
      open.push(CLOSERS[opener]!);
      at += opener.length - 1;
    }
    at++;
  } while (open.length > 0 && at < source.length);
  return Math.min(at, source.length);
}

function afterLine(source: string, start: number, wanted: string): number {
  for (let at = start, end; (end = source.indexOf('\n', at)) >= 0; at = end + 1) {
    if (source.slice(at, end).trim() === wanted) return end + 1;
  }
  return source.length;
}

function matchAt(pattern: RegExp, source: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(source)?.[0];
}
