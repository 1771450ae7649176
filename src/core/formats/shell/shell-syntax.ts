import { tokenize, type Token } from './shell-tokens.ts';

/** As much of a script's structure as decides what it may run. Words are as they were written. */
export type Statement =
  | { kind: 'command'; words: string[] }
  | { kind: 'group' | 'subshell' | 'loop'; body: Statement[] }
  | { kind: 'chain'; links: { operator?: string; body: Statement[] }[] }
  | { kind: 'if'; arms: { test?: Statement[]; body: Statement[] }[] }
  | { kind: 'case'; subject: string; arms: { patterns: string[]; body: Statement[] }[] }
  | { kind: 'for'; variable: string; items: string[]; body: Statement[] }
  | { kind: 'function'; name: string; body: Statement[] };

const MOST_NESTING = 64;
const ARM_ENDS = [';;', ';;&', ';&'];

/** Reads POSIX shell and everyday Bash. It never fails: what it cannot follow, it reads as plain commands. */
export function parseShell(source: string): Statement[] {
  return new Parser([...tokenize(source)]).list();
}

class Parser {
  readonly #tokens: Token[];
  #at = 0;
  #depth = 0;

  constructor(tokens: Token[]) {
    this.#tokens = tokens;
  }

  /** Up to the first of the closing words, which is left for the caller. */
  list(...closers: string[]): Statement[] {
    const statements: Statement[] = [];
    while (this.#next && !closers.includes(this.#next.text)) {
      if (this.#next.isOperator && !this.#next.text.endsWith('(')) this.#at++;
      else statements.push(...this.#chain());
    }
    return statements;
  }

  #chain(): Statement[] {
    const links = [{ operator: undefined as string | undefined, body: this.#pipeline() }];
    for (let operator; (operator = this.#take('&&', '||'));) links.push({ operator, body: this.#pipeline() });
    return links.length > 1 ? [{ kind: 'chain', links }] : links[0]!.body;
  }

  #pipeline(): Statement[] {
    const stages = [this.#statement()];
    while (this.#take('|')) stages.push(this.#statement());
    return stages;
  }

  #statement(): Statement {
    while (this.#take('\n'));
    const statement = ++this.#depth > MOST_NESTING ? undefined : this.#compound();
    this.#depth--;
    return statement ?? this.#command();
  }

  #compound(): Statement | undefined {
    if (this.#take('{')) return { kind: 'group', body: this.#block('}') };
    if (this.#take('(', '<(', '>(')) return { kind: 'subshell', body: this.#block(')') };
    if (this.#take('while', 'until')) return { kind: 'loop', body: [...this.#block('do'), ...this.#block('done')] };
    if (this.#take('[[')) return { kind: 'command', words: ['[[', ...this.#textsUntil(']]'), ']]'] };
    if (this.#take('if')) return this.#if();
    if (this.#take('case')) return this.#case();
    if (this.#take('for', 'select')) return this.#for();
    const [, open, close] = this.#tokens.slice(this.#at, this.#at + 3).map(({ text }) => text);
    const isFunction = open === '(' && close === ')' && !this.#next!.text.endsWith('=');
    return isFunction || this.#take('function') ? this.#function() : undefined;
  }

  #if(): Statement {
    const arms: { test?: Statement[]; body: Statement[] }[] = [];
    do arms.push({ test: this.#block('then'), body: this.list('elif', 'else', 'fi') });
    while (this.#take('elif'));
    if (this.#take('else')) arms.push({ body: this.list('fi') });
    this.#take('fi');
    return { kind: 'if', arms };
  }

  #case(): Statement {
    const [subject = ''] = this.#textsUntil('in');
    const arms = [];
    for (;;) {
      while (this.#take('\n', '(', ...ARM_ENDS));
      if (!this.#next || this.#take('esac')) return { kind: 'case', subject, arms };
      const patterns = this.#textsUntil(')').filter((text) => text !== '|');
      arms.push({ patterns, body: this.list('esac', ...ARM_ENDS) });
    }
  }

  #for(): Statement {
    const [variable = '', keyword, ...items] = this.#textsUntil('do').filter((text) => text !== ';' && text !== '\n');
    return { kind: 'for', variable, items: keyword === 'in' ? items : ['"$@"'], body: this.#block('done') };
  }

  #function(): Statement {
    const name = this.#tokens[this.#at++]?.text ?? '';
    if (this.#take('(')) this.#take(')');
    return { kind: 'function', name, body: [this.#statement()] };
  }

  #command(): Statement {
    const words: string[] = [];
    // Only past the limit of nesting.
    this.#take('(', '<(', '>(');
    while (this.#next?.isOperator === false) {
      const { text } = this.#tokens[this.#at++]!;
      const elements = text.endsWith('=') && this.#take('(') ? this.#textsUntil(')') : [];
      words.push(text + elements.filter((element) => element !== '\n').join("' '"));
    }
    return { kind: 'command', words };
  }

  #block(closer: string): Statement[] {
    const body = this.list(closer);
    this.#take(closer);
    return body;
  }

  #textsUntil(closer: string): string[] {
    const texts = [];
    while (this.#next && !this.#take(closer)) texts.push(this.#tokens[this.#at++]!.text);
    return texts;
  }

  #take(...texts: string[]): string | undefined {
    return this.#next && texts.includes(this.#next.text) ? this.#tokens[this.#at++]!.text : undefined;
  }

  get #next(): Token | undefined {
    return this.#tokens[this.#at];
  }
}
