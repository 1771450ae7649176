export interface Token {
  /** As it was written, quotes and all. */
  text: string;
  isOperator: boolean;
}

const OPERATOR = /\n|;;&?|;&|&&|\|\||\d*<<<|\d*<<-?|&>>?|\d*(?:>>|[<>][&|]?)(?!\()|[<>]?\(|[;&|)]/y;
const BLANK = /(?:[ \t\r]|\\\r?\n)+|#[^\n]*/y;
const WORD_END = /[ \t\r\n;&|()<>]/;
const CLOSERS: Record<string, string> = { "'": "'", '"': '"', '`': '`', '$(': ')', '${': '}', '(': ')' };

/** Words and operators, without comments, redirections and here-documents. */
export function* tokenize(script: string): Generator<Token> {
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
