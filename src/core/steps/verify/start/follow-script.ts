import { posix } from 'node:path';
import type { AndOr, Assignment, Case, Command, For, Pipeline, Redirection, Select, SyntaxNode, Word } from 'unbash';
import { expandValue, expandWord, UNKNOWN, type Expansions } from '../../../formats/shell/expansion.ts';
import { parseShell, plainWord, wordsOfTest } from '../../../formats/shell/syntax.ts';
import { answerOf, matchesPattern, type Answer } from './answers.ts';
import { Flow, placeInChain, reachOf, DETACHED, TESTED } from './flow.ts';
import { lowest, obscure, weakest, type Condition, type Context, type Sandbox } from './process-state.ts';
import { assign, lookUpVariable, readingsOf, setArguments, type Reading, type Scope } from './scope.ts';

const DECLARING = ['export', 'local', 'readonly', 'declare', 'typeset'];
const ALL_ARGUMENTS: Word = { ...plainWord('$@'), parts: [{ type: 'SimpleExpansion', text: '$@', pos: 0, end: 2 }] };
const MOST_CALLS = 8;

/** On what the statements at hand depend. `decided` is a branch that this platform is known to take. */
type Path = Condition | 'decided' | undefined;

/**
 * Follows a script without running anything, and hands each command to the machine. Every branch is taken, except
 * where the script asks which machine it is on and the answer is known.
 */
export function followScript(machine: Sandbox, source: string, [script = '', ...given]: string[], from: Context): void {
  const scope = { ...from, variables: new Map(from.variables), script, argumentLists: [given] };
  new Shell(machine).run(parseShell(source), scope, undefined);
}

class Shell {
  readonly #machine: Sandbox;
  readonly #flow = new Flow();
  readonly #functions = new Map<string, { body: SyntaxNode; calls: Map<string, Answer> }>();
  /** Counts each use of something that depends on the machine. A test during which it rises is such a use too. */
  #questions = 0;
  /** A branch for some machines has ended the script, so the rest may be for the others. */
  #isDiverted = false;

  constructor(machine: Sandbox) {
    this.#machine = machine;
  }

  run(node: SyntaxNode, scope: Scope, path: Path): Answer {
    const before = this.#questions;
    return { ...this.#node(node, scope, path), byMachine: this.#questions > before };
  }

  #node(node: SyntaxNode, scope: Scope, path: Path): Answer {
    switch (node.type) {
      case 'Script':
      case 'CompoundList':
        return this.#sequence(node.commands, scope, path);
      case 'Statement':
        return this.#flow.at(node.background ? DETACHED : {}, () => this.run(node.command, scope, path));
      case 'Redirected':
        this.#redirect(node.redirects, scope, path);
        return this.run(node.command, scope, path);
      case 'Pipeline':
        return this.#pipeline(node, scope, path);
      case 'Command':
        return this.#command(node, scope, path);
      case 'TestCommand':
        return this.#words(wordsOfTest(node), scope, path);
      case 'BraceGroup':
      case 'Coproc':
        return this.run(node.body, scope, path);
      case 'Subshell':
        return this.#flow.at(DETACHED, () =>
          this.run(node.body, { ...scope, variables: new Map(scope.variables) }, path),
        );
      case 'While':
        return this.#loop([node.clause, node.body], scope, path);
      case 'ArithmeticFor':
        return this.#loop([node.body], scope, path);
      case 'For':
      case 'Select':
        return this.#for(node, scope, path);
      case 'AndOr':
        return this.#chain(node, scope, path);
      case 'If': {
        const tested = [node, ...node.elif].map(({ clause, then }) => ({ test: clause, body: then }));
        const arms: { test?: SyntaxNode; body: SyntaxNode }[] = node.else ? [...tested, { body: node.else }] : tested;
        return this.#branch(arms, ({ test }, at) => test && this.run(test, scope, at), scope, path);
      }
      case 'Case':
        return this.#case(node, scope, path);
      case 'Function':
        this.#functions.set(node.name.text, { body: node.body, calls: new Map() });
        return {};
      default:
        return {};
    }
  }

  #sequence(nodes: readonly SyntaxNode[], scope: Scope, path: Path): Answer {
    let answer: Answer = {};
    for (const node of nodes) {
      if (!this.#machine.mayContinue(scope)) continue;
      answer = this.#flow.at(node === nodes.at(-1) ? {} : { isLast: false }, () => this.run(node, scope, path));
    }
    return answer;
  }

  #pipeline({ commands, prefixes }: Pipeline, scope: Scope, path: Path): Answer {
    const answer = this.#flow.at(DETACHED, () => this.#sequence(commands, scope, path));
    const isNegated = prefixes.filter(({ type }) => type === 'Negation').length % 2 === 1;
    return isNegated && answer.succeeds !== undefined ? { ...answer, succeeds: !answer.succeeds } : answer;
  }

  /** Takes each arm that this platform may take. An arm without a test is an `else`. */
  #branch<Arm extends { body: SyntaxNode }>(
    arms: readonly Arm[],
    test: (arm: Arm, path: Path) => Answer | undefined,
    scope: Scope,
    path: Path,
  ): Answer {
    // Whether the arms so far were all passed over, with the image's own arguments and environment.
    let isOpen: boolean | undefined = true;
    for (const arm of arms) {
      const answer: Answer | undefined = this.#flow.at({ ...TESTED, reach: reachOf(isOpen) }, () => test(arm, path));
      const verdict = answer ? verdictOf(answer) : true;
      const succeeds: boolean | undefined = answer ? answer.succeeds : true;
      const reach = reachOf(isOpen, succeeds);
      path = within(path, typeof verdict === 'boolean' ? 'decided' : verdict);
      const outcome = verdict ? this.#flow.at({ reach }, () => this.run(arm.body, scope, path)) : {};
      if (verdict === true) return outcome;
      if (succeeds !== false && isOpen !== false) isOpen = succeeds ? false : undefined;
    }
    return {};
  }

  #case({ word: subject, items: arms }: Case, scope: Scope, path: Path): Answer {
    const before = this.#questions;
    const values = this.#expand([subject], scope, path, expandValue);
    const byMachine = this.#questions > before;
    const test = ({ pattern: patterns }: Case['items'][number]): Answer => {
      const fits = this.#expand(patterns, scope, path, expandValue).map((each) => matchesPattern(values[0]!, each));
      const isKnown = values.length === 1 && (fits.includes(true) || !fits.includes(undefined));
      return { byMachine, succeeds: isKnown ? fits.includes(true) : undefined };
    };
    return this.#branch(arms, test, scope, path);
  }

  #chain(chain: AndOr, scope: Scope, path: Path): Answer {
    const { commands, operators } = chain;
    let answer: Answer = {};
    for (const [index, body] of commands.entries()) {
      const operator = operators[index - 1];
      const verdict = operator && verdictOf(answer);
      if (verdict === (operator === '||')) continue;
      const isOpen = verdict === 'any' || verdict === 'machine';
      const inner = operator ? within(path, isOpen ? verdict : 'decided') : path;
      const place = placeInChain(chain, index, answer.succeeds, this.#flow.isLast);
      const next = this.#flow.at(place, () => this.run(body, scope, inner));
      answer = isOpen ? { output: next.output, byMachine: answer.byMachine || next.byMachine } : next;
    }
    return answer;
  }

  #for({ name, wordlist = [ALL_ARGUMENTS], body }: For | Select, scope: Scope, path: Path): Answer {
    const words = this.#expand(wordlist, scope, path, expandWord).flat();
    const values = words.flatMap((word) => (word.includes('*') ? this.#machine.glob(word, scope) : word));
    assign(scope, name.text, { values: values.length > 0 ? values : [UNKNOWN] }, true);
    return this.#loop([body], scope, path);
  }

  #loop(nodes: SyntaxNode[], scope: Scope, path: Path): Answer {
    return this.#flow.at({ ...TESTED, reach: 'maybe' }, () => this.#sequence(nodes, scope, within(path, 'any')));
  }

  #command({ name, prefix, args, redirects }: Command, scope: Scope, path: Path): Answer {
    const earlier = prefix.flatMap((each) =>
      each.type === 'Assignment' ? [[each.name, scope.variables.get(each.name)] as const] : [],
    );
    for (const each of [...prefix, ...args]) if (each.type === 'Assignment') this.#assign(each, scope, path);
    this.#redirect(redirects, scope, path);
    const isDeclaring = DECLARING.includes(name?.text ?? '');
    // As in `export $(cat .env)`.
    if (isDeclaring && args.some(({ type, text }) => type === 'Word' && /[$`=]/.test(text))) obscure(scope.variables);
    const words = name && !isDeclaring ? [name, ...args] : [];
    const answer = this.#words(
      words.map((word) => (word.type === 'Word' ? word : plainWord(word.text))),
      scope,
      path,
    );
    // What precedes a command is set for that command alone.
    for (const [variable, value] of name ? earlier : []) if (value) scope.variables.set(variable, value);
    return answer;
  }

  #assign({ name, value, append }: Assignment, scope: Scope, path: Path): void {
    const before = this.#questions;
    const elements = value.type === 'Word' ? [value] : value.elements;
    const earlier = append ? (scope.variables.get(name)?.values[0] ?? '') + (value.type === 'Word' ? '' : ' ') : '';
    const values = readingsOf(elements, scope).map((reading) => {
      const expansions = this.#expansions(scope, path, reading);
      return earlier + elements.map((word) => expandValue(word, expansions)).join(' ');
    });
    const byMachine = this.#questions > before || path === 'machine' || path === 'decided';
    assign(scope, name, { values, byMachine }, isCertain(path));
  }

  /** A target matters for the commands in it, as in `done < <(list)`, and as a file that changes. */
  #redirect(redirects: readonly Redirection[], scope: Scope, path: Path): void {
    for (const each of redirects) {
      if (each.type !== 'Redirect' || !each.target) continue;
      const isOutput = /^>[>|]?$/.test(each.operator);
      if (!isOutput && !/^[<>]\(/.test(each.target.text)) continue;
      for (const file of this.#expand([each.target], scope, path, expandValue)) this.#machine.write(file, scope);
    }
  }

  #words(rest: Word[], scope: Scope, path: Path): Answer {
    const before = this.#questions;
    const commands = readingsOf(rest, scope).map((reading) => {
      const expansions = this.#expansions(scope, path, reading);
      return { list: reading.list, argv: rest.flatMap((word) => expandWord(word, expansions)) };
    });
    const isChoice = commands.length > 1 && this.#questions > before;
    const each = commands.length > 1 ? within(path, isChoice ? 'machine' : 'any') : path;
    const reach = commands.length > 1 ? 'maybe' : 'surely';
    const answers = this.#flow.at({ reach }, () => commands.map(({ argv }) => this.#perform(argv, scope, each)));
    if (rest[0]?.text === 'set' && rest[1]?.text === '--') {
      const lists = commands.map(({ argv }) => argv.slice(2));
      setArguments(scope, lists, isCertain(path));
    }
    return answers.length === 1 ? answers[0]! : { output: answers[0]?.output };
  }

  #perform(argv: string[], scope: Scope, path: Path): Answer {
    const [name = '', ...operands] = argv;
    const condition = weakest(scope.condition, conditionOf(path), this.#isDiverted ? 'machine' : undefined);
    const stake = lowest(scope.stake, this.#flow.stakeOf(name));
    const executor = name === 'exec' ? 'execvp' : 'shell';
    const execute = (words: string[]): void =>
      this.#machine.execute(words, { ...scope, condition, stake, executor, depth: scope.depth + 1 });

    if (this.#functions.has(name)) return this.#call(name, operands, scope, path);
    if (name === 'cd' || name === 'pushd') scope.directory = posix.resolve(scope.directory, operands.at(-1) ?? UNKNOWN);
    else if (name === 'shift') shift(scope, Number(operands[0] ?? 1), path);
    else if (name === 'eval') this.#include(operands.join(' '), scope, path);
    else if (name === '.' || name === 'source')
      this.#include(this.#machine.source(operands[0] ?? '', scope), scope, path);
    else if (name === 'exec') execute(operands.slice(operands[0] === '-a' ? 2 : operands[0] === '--' ? 1 : 0));
    else if (name === 'command') execute(/^-[vV]/.test(operands[0] ?? '') ? [] : operands);
    else execute(argv);

    this.#flow.note(argv, scope.script);
    const endsWell = (name === 'exec' && operands.length > 0) || (name === 'exit' && operands[0] === '0');
    if (endsWell && (path === 'machine' || path === 'decided')) this.#isDiverted = true;
    const answer = answerOf(argv, this.#machine, scope);
    if (answer.byMachine) this.#questions++;
    return answer;
  }

  /** Functions that log or parse call each other without end, so each is followed only a few times. */
  #call(name: string, operands: string[], scope: Scope, path: Path): Answer {
    const { body, calls } = this.#functions.get(name)!;
    const key = JSON.stringify([path, operands]);
    if (!calls.has(key) && (calls.size < MOST_CALLS || (operands[0]?.includes('/') && calls.size < MOST_CALLS ** 2))) {
      const inner = { ...scope, argumentLists: [operands], depth: scope.depth + 1 };
      calls.set(key, {}).set(key, this.run(body, inner, path));
      scope.directory = inner.directory;
    }
    const { output, byMachine } = calls.get(key) ?? {};
    if (byMachine) this.#questions++;
    return { output };
  }

  #include(text: string | undefined, scope: Scope, path: Path): void {
    if (text === undefined || text.includes(UNKNOWN)) obscure(scope.variables);
    scope.depth++;
    this.run(parseShell(text ?? ''), scope, path);
    scope.depth--;
  }

  #expand<T>(words: readonly Word[], scope: Scope, path: Path, expand: (word: Word, expansions: Expansions) => T): T[] {
    return readingsOf(words, scope).flatMap((reading) =>
      words.map((word) => expand(word, this.#expansions(scope, path, reading))),
    );
  }

  #expansions(scope: Scope, path: Path, reading: Reading): Expansions {
    return {
      arguments: reading.list,
      assign: (name, value) => assign(scope, name, { values: [value] }, false),
      variable: (name) => {
        const variable = lookUpVariable(name, scope, reading);
        if (variable?.byMachine) this.#questions++;
        return variable?.values[0];
      },
      substitute: (script) => {
        const inner = { ...scope, variables: new Map(scope.variables), depth: scope.depth + 1 };
        for (const name of reading.values.keys()) inner.variables.set(name, lookUpVariable(name, scope, reading)!);
        return this.#flow.at(DETACHED, () => this.run(script, inner, path)).output ?? UNKNOWN;
      },
    };
  }
}

/** Only a test of the machine is ever settled: the arguments and the environment may be others at run time. */
function verdictOf({ byMachine, succeeds }: Answer): boolean | Condition {
  return byMachine ? (succeeds ?? 'machine') : 'any';
}

function within(outer: Path, inner: Path): Path {
  return weakest(conditionOf(outer), conditionOf(inner)) ?? outer ?? inner;
}

function conditionOf(path: Path): Condition | undefined {
  return path === 'decided' ? undefined : path;
}

function isCertain(path: Path): boolean {
  return conditionOf(path) === undefined;
}

function shift(scope: Scope, count: number, path: Path): void {
  const lists = scope.argumentLists.map((list) => list.slice(count));
  setArguments(scope, lists, isCertain(path));
}
