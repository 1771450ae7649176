import { posix } from 'node:path';
import type { AndOr, Assignment, Case, Command, For, Pipeline, Redirection, Select, SyntaxNode, Word } from 'unbash';
import { expandValue, expandWord, type Expansions } from '../../../formats/shell/expansion.ts';
import { UNKNOWN } from '../../../formats/shell/patterns.ts';
import { parseShell, plainWord, wordsOfTest } from '../../../formats/shell/syntax.ts';
import { namesMachine } from '../layers/names.ts';
import { predictResult, matchesPattern, type CommandResult } from './predict.ts';
import { Flow, placeInChain, reachOf, DETACHED, TESTED } from './flow.ts';
import { lowest, forgetSearchPaths, weakest, type Condition, type Context, type ShellHost } from './process-state.ts';
import { assign, lookUpVariable, bindingsOf, setArguments, type Binding, type ShellState } from './shell-state.ts';

const DECLARING = ['export', 'local', 'readonly', 'declare', 'typeset'];
/** Commands that print nothing. An assignment has no name. */
const SILENT = /^(|:|\[\[?|test|true|false|cd|set|unset|shift|return|exit)$/;
const ALL_ARGUMENTS: Word = { ...plainWord('$@'), parts: [{ type: 'SimpleExpansion', text: '$@', pos: 0, end: 2 }] };
/** For each function. Those that log or parse call each other without end. */
const MAX_CALLS = 32;

/** The condition under which the current statements run. `decided` is a branch that this platform is known to take. */
type Guard = Condition | 'decided' | undefined;

/**
 * Follows a script without running anything, and hands each command to the host. Every branch is taken, except
 * where the script asks which machine it is on and the answer is known.
 */
export function followScript(host: ShellHost, source: string, [script = '', ...given]: string[], from: Context): void {
  const state = { ...from, variables: new Map(from.variables), script, argumentLists: [given] };
  new Shell(host).follow(source, state, undefined);
}

class Shell {
  readonly #host: ShellHost;
  readonly #flow = new Flow();
  readonly #functions = new Map<string, { body: SyntaxNode; calls: number }>();
  /** Counts each use of something that depends on the machine. A test during which it rises is such a use too. */
  #machineUses = 0;
  /** A branch for some machines has ended the script, so the rest may be for the others. */
  #isDiverted = false;
  /** All that the commands of the current substitution may print. */
  #printed = new Set<string>();

  constructor(host: ShellHost) {
    this.#host = host;
  }

  follow(source: string, state: ShellState, guard: Guard): void {
    const script = parseShell(source);
    if (script.errors?.length) this.#host.noteGap('has syntax that could not be read', state);
    this.#host.noteScript(source, script, state);
    this.#run(script, state, guard);
  }

  #run(node: SyntaxNode, state: ShellState, guard: Guard): CommandResult {
    const before = this.#machineUses;
    return { ...this.#node(node, state, guard), byMachine: this.#machineUses > before };
  }

  #node(node: SyntaxNode, state: ShellState, guard: Guard): CommandResult {
    switch (node.type) {
      case 'Script':
      case 'CompoundList':
        return this.#sequence(node.commands, state, guard);
      case 'Statement':
        return this.#flow.at(node.background ? DETACHED : {}, () => this.#run(node.command, state, guard));
      case 'Redirected':
        return this.#redirected(node.redirects, state, guard, () => this.#run(node.command, state, guard));
      case 'Pipeline':
        return this.#pipeline(node, state, guard);
      case 'Command':
        return this.#command(node, state, guard);
      case 'TestCommand':
        return this.#words(wordsOfTest(node), state, guard);
      case 'BraceGroup':
      case 'Coproc':
        return this.#run(node.body, state, guard);
      case 'Subshell':
        return this.#flow.at(DETACHED, () =>
          this.#run(node.body, { ...state, variables: new Map(state.variables) }, guard),
        );
      case 'While':
        return this.#loop([node.clause, node.body], state, guard);
      case 'ArithmeticFor':
        return this.#loop([node.body], state, guard);
      case 'For':
      case 'Select':
        return this.#for(node, state, guard);
      case 'AndOr':
        return this.#chain(node, state, guard);
      case 'If': {
        const tested = [node, ...node.elif].map(({ clause, then }) => ({ test: clause, body: then }));
        const arms: { test?: SyntaxNode; body: SyntaxNode }[] = node.else ? [...tested, { body: node.else }] : tested;
        return this.#branch(arms, ({ test }, at) => test && this.#run(test, state, at), state, guard);
      }
      case 'Case':
        return this.#case(node, state, guard);
      case 'Function':
        this.#functions.set(node.name.text, { body: node.body, calls: 0 });
        return {};
      default:
        return {};
    }
  }

  #sequence(nodes: readonly SyntaxNode[], state: ShellState, guard: Guard): CommandResult {
    let result: CommandResult = {};
    for (const node of nodes) {
      if (!this.#host.mayContinue(state)) continue;
      result = this.#flow.at(node === nodes.at(-1) ? {} : { isLast: false }, () => this.#run(node, state, guard));
    }
    return result;
  }

  #pipeline({ commands, prefixes }: Pipeline, state: ShellState, guard: Guard): CommandResult {
    const inner = commands.length > 1 ? { ...state, hasInput: true } : state;
    const result = this.#flow.at(DETACHED, () => this.#sequence(commands, inner, guard));
    const isNegated = prefixes.filter(({ type }) => type === 'Negation').length % 2 === 1;
    return isNegated && result.succeeds !== undefined ? { ...result, succeeds: !result.succeeds } : result;
  }

  /** Takes each arm that this platform may take. An arm without a test is an `else`. */
  #branch<Arm extends { body: SyntaxNode }>(
    arms: readonly Arm[],
    test: (arm: Arm, guard: Guard) => CommandResult | undefined,
    state: ShellState,
    guard: Guard,
  ): CommandResult {
    // Whether the arms so far were all passed over, with the image's own arguments and environment.
    let isOpen: boolean | undefined = true;
    for (const arm of arms) {
      const result: CommandResult | undefined = this.#flow.at({ ...TESTED, reach: reachOf(isOpen) }, () =>
        test(arm, guard),
      );
      const verdict = result ? this.#verdictOf(result) : true;
      const succeeds: boolean | undefined = result ? result.succeeds : true;
      const reach = reachOf(isOpen, succeeds);
      guard = within(guard, typeof verdict === 'boolean' ? 'decided' : verdict);
      const outcome = verdict ? this.#flow.at({ reach }, () => this.#run(arm.body, state, guard)) : {};
      if (verdict === true) return outcome;
      if (succeeds !== false && isOpen !== false) isOpen = succeeds ? false : undefined;
    }
    return {};
  }

  /** Only a test of the machine is ever settled: the arguments and the environment may be others at run time. */
  #verdictOf({ byMachine, succeeds }: CommandResult): boolean | Condition {
    if (!byMachine) return 'any';
    this.#host.noteMachineTest(succeeds !== undefined);
    return succeeds ?? 'machine';
  }

  #case({ word: subject, items: arms }: Case, state: ShellState, guard: Guard): CommandResult {
    const before = this.#machineUses;
    const values = this.#expand([subject], state, guard, expandValue);
    const byMachine =
      this.#machineUses > before || arms.some(({ pattern }) => pattern.some(({ text }) => namesMachine(text)));
    const test = ({ pattern: patterns }: Case['items'][number]): CommandResult => {
      const fits = this.#expand(patterns, state, guard, expandValue).map((each) => matchesPattern(values[0]!, each));
      const isKnown = values.length === 1 && (fits.includes(true) || !fits.includes(undefined));
      return { byMachine, succeeds: isKnown ? fits.includes(true) : undefined };
    };
    return this.#branch(arms, test, state, guard);
  }

  #chain(chain: AndOr, state: ShellState, guard: Guard): CommandResult {
    const { commands, operators } = chain;
    let result: CommandResult = {};
    for (const [index, body] of commands.entries()) {
      const operator = operators[index - 1];
      const verdict = operator && this.#verdictOf(result);
      if (verdict === (operator === '||')) continue;
      const isOpen = verdict === 'any' || verdict === 'machine';
      const inner = operator ? within(guard, isOpen ? verdict : 'decided') : guard;
      const place = placeInChain(chain, index, result.succeeds, this.#flow.isLast);
      const next = this.#flow.at(place, () => this.#run(body, state, inner));
      result = isOpen ? { output: next.output, byMachine: result.byMachine || next.byMachine } : next;
    }
    return result;
  }

  #for({ name, wordlist = [ALL_ARGUMENTS], body }: For | Select, state: ShellState, guard: Guard): CommandResult {
    const words = this.#expand(wordlist, state, guard, expandWord).flat();
    const values = words.flatMap((word) => (word.includes('*') ? this.#host.glob(word, state) : word));
    assign(state, name.text, { values: values.length > 0 ? values : [UNKNOWN] }, true);
    return this.#loop([body], state, guard);
  }

  #loop(nodes: SyntaxNode[], state: ShellState, guard: Guard): CommandResult {
    return this.#flow.at({ ...TESTED, reach: 'maybe' }, () => this.#sequence(nodes, state, within(guard, 'any')));
  }

  #command({ name, prefix, args, redirects }: Command, state: ShellState, guard: Guard): CommandResult {
    const earlier = prefix.flatMap((each) =>
      each.type === 'Assignment' ? [[each.name, state.variables.get(each.name)] as const] : [],
    );
    for (const each of [...prefix, ...args]) if (each.type === 'Assignment') this.#assign(each, state, guard);
    const isDeclaring = DECLARING.includes(name?.text ?? '');
    // As in `export $(cat .env)`.
    if (isDeclaring && args.some(({ type, text }) => type === 'Word' && /[$`=]/.test(text)))
      forgetSearchPaths(state.variables);
    const tokens = name && !isDeclaring ? [name, ...args] : [];
    const words = tokens.map((token) => (token.type === 'Word' ? token : plainWord(token.text)));
    const result = this.#redirected(redirects, state, guard, () => this.#words(words, state, guard));
    // What precedes a command is set for that command alone.
    for (const [variable, value] of name ? earlier : []) state.variables.set(variable, value ?? { values: [UNKNOWN] });
    return result;
  }

  #assign({ name, value, append }: Assignment, state: ShellState, guard: Guard): void {
    const before = this.#machineUses;
    const elements = value.type === 'Word' ? [value] : value.elements;
    const earlier = append ? (state.variables.get(name)?.values[0] ?? '') + (value.type === 'Word' ? '' : ' ') : '';
    const values = bindingsOf(elements, state).map((binding) => {
      const expansions = this.#expansions(state, guard, binding);
      return earlier + elements.map((word) => expandValue(word, expansions)).join(' ');
    });
    const byMachine = this.#machineUses > before || guard === 'machine' || guard === 'decided';
    assign(state, name, { values, byMachine }, isCertain(guard));
  }

  /** A target matters for the commands in it, as in `done < <(list)`, and as a file that changes. */
  #redirected<T>(redirects: readonly Redirection[], state: ShellState, guard: Guard, run: () => T): T {
    for (const each of redirects) {
      if (each.type !== 'Redirect' || !each.target) continue;
      const isOutput = /^>[>|]?$/.test(each.operator);
      if (!isOutput && !/^[<>]\(/.test(each.target.text)) continue;
      for (const file of this.#expand([each.target], state, guard, expandValue)) this.#host.write(file, state);
    }
    const { hasInput } = state;
    state.hasInput ||= redirects.some(({ operator }) => operator.startsWith('<'));
    const result = run();
    state.hasInput = hasInput;
    return result;
  }

  #words(rest: Word[], state: ShellState, guard: Guard): CommandResult {
    const before = this.#machineUses;
    const commands = bindingsOf(rest, state).map((binding) => {
      const expansions = this.#expansions(state, guard, binding);
      return { list: binding.list, argv: rest.flatMap((word) => expandWord(word, expansions)) };
    });
    const isChoice = commands.length > 1 && this.#machineUses > before;
    const each = commands.length > 1 ? within(guard, isChoice ? 'machine' : 'any') : guard;
    // The machine may choose no more than the options, and the program then runs on all.
    const [program, ...others] = new Set(commands.map(({ argv }) => argv.find((word) => word !== 'exec')));
    if (isChoice && program && others.length === 0) this.#host.noteProgram(program, this.#contextOf(state, guard));
    const reach = commands.length > 1 ? 'maybe' : 'surely';
    const results = this.#flow.at({ reach }, () => commands.map(({ argv }) => this.#perform(argv, state, each)));
    if (rest[0]?.text === 'set' && rest[1]?.text === '--') {
      const lists = commands.map(({ argv }) => argv.slice(2));
      setArguments(state, lists, isCertain(guard));
    }
    return results.length === 1 ? results[0]! : { output: results[0]?.output };
  }

  #perform(argv: string[], state: ShellState, guard: Guard): CommandResult {
    const [name = '', ...operands] = argv;
    const criticality = lowest(state.criticality, this.#flow.criticalityOf(name));
    const executor = name === 'exec' ? 'execvp' : 'shell';
    const execute = (words: string[]): void =>
      this.#host.execute(words, { ...this.#contextOf(state, guard), criticality, executor, depth: state.depth + 1 });

    if (this.#functions.has(name)) return this.#call(name, operands, state, guard);
    if (name === 'cd' || name === 'pushd') state.directory = posix.resolve(state.directory, operands.at(-1) ?? UNKNOWN);
    else if (name === 'shift') shift(state, Number(operands[0] ?? 1), guard);
    else if (name === 'read' || (name === 'printf' && operands[0] === '-v'))
      for (const each of operands) assign(state, each, { values: [UNKNOWN] }, false);
    else if (name === 'eval') this.#include(operands.join(' '), state, guard);
    else if (name === '.' || name === 'source')
      this.#include(this.#host.source(operands[0] ?? '', state), state, guard);
    else if (name === 'exec') execute(operands.slice(operands[0] === '-a' ? 2 : operands[0] === '--' ? 1 : 0));
    else if (name === 'command') execute(/^-[vV]/.test(operands[0] ?? '') ? [] : operands);
    else execute(argv);

    this.#flow.note(argv, state.script);
    const endsWell = (name === 'exec' && operands.length > 0) || (name === 'exit' && operands[0] === '0');
    if (endsWell && (guard === 'machine' || guard === 'decided')) this.#isDiverted = true;
    const result = predictResult(argv, this.#host, state);
    if (result.byMachine) this.#machineUses++;
    if (!SILENT.test(name)) this.#printed.add(result.output ?? UNKNOWN);
    return result;
  }

  #contextOf(state: ShellState, guard: Guard): Context {
    return {
      ...state,
      condition: weakest(state.condition, conditionOf(guard), this.#isDiverted ? 'machine' : undefined),
    };
  }

  #call(name: string, operands: string[], state: ShellState, guard: Guard): CommandResult {
    const definition = this.#functions.get(name)!;
    if (++definition.calls > MAX_CALLS) {
      this.#host.noteGap(`calls ${name} more often than can be followed`, state);
      return {};
    }
    const inner = { ...state, argumentLists: [operands], depth: state.depth + 1 };
    const { output } = this.#run(definition.body, inner, guard);
    state.directory = inner.directory;
    return { output };
  }

  #include(text: string | undefined, state: ShellState, guard: Guard): void {
    if (text === undefined || text.includes(UNKNOWN)) forgetSearchPaths(state.variables);
    state.depth++;
    this.follow(text ?? '', state, guard);
    state.depth--;
  }

  #expand<T>(
    words: readonly Word[],
    state: ShellState,
    guard: Guard,
    expand: (word: Word, expansions: Expansions) => T,
  ): T[] {
    return bindingsOf(words, state).flatMap((binding) =>
      words.map((word) => expand(word, this.#expansions(state, guard, binding))),
    );
  }

  #expansions(state: ShellState, guard: Guard, binding: Binding): Expansions {
    return {
      arguments: binding.list,
      assign: (name, value) => assign(state, name, { values: [value] }, false),
      variable: (name) => {
        const variable = lookUpVariable(name, state, binding);
        if (variable?.byMachine) this.#machineUses++;
        return variable?.values[0];
      },
      substitute: (script) => {
        const inner = { ...state, variables: new Map(state.variables), depth: state.depth + 1 };
        for (const name of binding.values.keys()) inner.variables.set(name, lookUpVariable(name, state, binding)!);
        const outer = this.#printed;
        const printed = (this.#printed = new Set());
        const { output } = this.#flow.at(DETACHED, () => this.#run(script, inner, guard));
        this.#printed = outer;
        return output !== undefined && printed.size === 1 ? output : UNKNOWN;
      },
    };
  }
}

function within(outer: Guard, inner: Guard): Guard {
  return weakest(conditionOf(outer), conditionOf(inner)) ?? outer ?? inner;
}

function conditionOf(guard: Guard): Condition | undefined {
  return guard === 'decided' ? undefined : guard;
}

function isCertain(guard: Guard): boolean {
  return conditionOf(guard) === undefined;
}

function shift(state: ShellState, count: number, guard: Guard): void {
  const lists = state.argumentLists.map((list) => list.slice(count));
  setArguments(state, lists, isCertain(guard));
}
