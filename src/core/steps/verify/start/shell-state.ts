import { UNKNOWN } from '../../../formats/shell/patterns.ts';
import type { Context, Variable } from './process-state.ts';

/** Past it, `UNKNOWN` stands for the rest, so that nothing is dropped in silence. */
const MAX_ALTERNATIVES = 64;
const MAX_ARGUMENT_LISTS = 16;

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
    const held = variables.get(name)?.values ?? [];
    // What is unknown may be empty, and `${NAME:-default}` then gives its default.
    const options =
      held.includes(UNKNOWN) && new RegExp(`\\{${name}:[-=]`).test(text) ? [...new Set([...held, ''])] : held;
    if (options.length < 2) continue;
    const isTooMany = bindings.length * options.length > MAX_ALTERNATIVES;
    bindings = bindings.flatMap(({ list, values }) =>
      (isTooMany ? [UNKNOWN] : options).map((value) => ({ list, values: new Map(values).set(name, value) })),
    );
  }
  return bindings;
}

export function lookUpVariable(name: string, state: ShellState, { list, values }: Binding): Variable | undefined {
  const only = (value?: string): Variable | undefined => (value === undefined ? undefined : { values: [value] });
  if (/^\d+$/.test(name)) return only([state.script, ...list][Number(name)]);
  if (name === 'BASH_SOURCE') return only(state.script);
  if (name === 'OSTYPE') return { values: ['linux-gnu'], byMachine: true };
  if (name === 'PWD') return only(state.directory);
  const known = state.variables.get(name);
  return known && { ...known, ...only(values.get(name)) };
}

/** An assignment that may not happen adds to what the variable may hold. */
export function assign(state: ShellState, name: string, { values, byMachine }: Variable, isCertain: boolean): void {
  const earlier = isCertain ? undefined : state.variables.get(name);
  state.variables.set(name, {
    values: atMost(MAX_ALTERNATIVES, [...new Set([...(earlier?.values ?? []), ...values])], UNKNOWN),
    byMachine: byMachine || earlier?.byMachine,
  });
}

/** Of the lists that start alike, a few are enough: the first words say what is run. */
export function setArguments(state: ShellState, lists: string[][], isCertain: boolean): void {
  const all = [...(isCertain ? [] : state.argumentLists), ...lists];
  const distinct = new Map(
    all.map((list) => [JSON.stringify(list.slice(0, 4)), atMost(MAX_ALTERNATIVES, list, UNKNOWN)]),
  );
  state.argumentLists = atMost(MAX_ARGUMENT_LISTS, [...distinct.values()], [UNKNOWN]);
}

function atMost<T>(count: number, items: T[], rest: T): T[] {
  return items.length > count ? [...items.slice(0, count - 1), rest] : items;
}
