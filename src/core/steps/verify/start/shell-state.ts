import { UNKNOWN } from '../../../formats/shell/patterns.ts';
import type { Context, Variable } from './process-state.ts';

export const MAX_ALTERNATIVES = 64;

const MACHINE_VARIABLE = /(^|_|TARGET|BUILD|GO)(ARCH|ARCHITECTURE|PLATFORM)(_|$)|^(HOST|MACH|OS)TYPE$/;

/** The state of one shell, or of one function in it. */
export interface ShellState extends Context {
  /** `$0` */
  script: string;
  /** All that `"$@"` may be: each `set --` and `shift` may or may not happen. */
  argumentLists: string[][];
}

/** One value for each variable that may have several, and one list of arguments. */
export interface Binding {
  list: string[];
  values: Map<string, string>;
}

/** Each combination of the values that the variables in these words may have. */
export function bindingsOf(words: readonly { text: string }[], { variables, argumentLists }: ShellState): Binding[] {
  const text = words.map((word) => word.text).join(' ');
  const lists = /\$\{?[@*1-9]/.test(text) ? argumentLists : argumentLists.slice(0, 1);
  let bindings = lists.map((list) => ({ list, values: new Map<string, string>() }));
  for (const name of new Set(text.match(/(?<=\$\{?)[a-z_]\w*/gi))) {
    const options = variables.get(name)?.values ?? [];
    if (options.length < 2) continue;
    bindings = bindings
      .flatMap(({ list, values }) => options.map((value) => ({ list, values: new Map(values).set(name, value) })))
      .slice(0, MAX_ALTERNATIVES);
  }
  return bindings;
}

export function lookUpVariable(name: string, state: ShellState, { list, values }: Binding): Variable | undefined {
  const only = (value?: string): Variable | undefined => (value === undefined ? undefined : { values: [value] });
  if (/^\d+$/.test(name)) return only([state.script, ...list][Number(name)]);
  if (name === 'BASH_SOURCE') return only(state.script);
  if (name === 'PWD') return only(state.directory);
  const known = state.variables.get(name);
  const byMachine = known?.byMachine || MACHINE_VARIABLE.test(name);
  if (!known) return byMachine ? { values: [UNKNOWN], byMachine } : undefined;
  return { ...known, ...only(values.get(name)), byMachine };
}

/** An assignment that may not happen adds to what the variable may hold. */
export function assign(state: ShellState, name: string, { values, byMachine }: Variable, isCertain: boolean): void {
  const earlier = isCertain ? undefined : state.variables.get(name);
  state.variables.set(name, {
    values: [...new Set([...(earlier?.values ?? []), ...values])].slice(0, MAX_ALTERNATIVES),
    byMachine: byMachine || earlier?.byMachine,
  });
}

/** Of the lists that start alike, a few are enough: the first words say what is run. */
export function setArguments(state: ShellState, lists: string[][], isCertain: boolean): void {
  const all = [...(isCertain ? [] : state.argumentLists), ...lists];
  const distinct = new Map(all.map((list) => [JSON.stringify(list.slice(0, 4)), list.slice(0, MAX_ALTERNATIVES)]));
  state.argumentLists = [...distinct.values()].slice(0, MAX_ALTERNATIVES / 4);
}
