import { UNKNOWN } from '../../../formats/shell/expansion.ts';
import type { Context, Variable } from './process-state.ts';

export const MOST_ALTERNATIVES = 64;

const MACHINE_VARIABLE = /(^|_|TARGET|BUILD|GO)(ARCH|ARCHITECTURE|PLATFORM)(_|$)|^(HOST|MACH|OS)TYPE$/;

/** The state of one shell, or of one function in it. */
export interface Scope extends Context {
  /** `$0` */
  script: string;
  /** All that `"$@"` may be: each `set --` and `shift` may or may not happen. */
  argumentLists: string[][];
}

/** One way in which a command may come out. */
export interface Reading {
  list: string[];
  values: Map<string, string>;
}

/** Each combination of the values that the variables in these words may have. */
export function readingsOf(words: readonly { text: string }[], { variables, argumentLists }: Scope): Reading[] {
  const text = words.map((word) => word.text).join(' ');
  const lists = /\$\{?[@*1-9]/.test(text) ? argumentLists : argumentLists.slice(0, 1);
  let readings = lists.map((list) => ({ list, values: new Map<string, string>() }));
  for (const name of new Set(text.match(/(?<=\$\{?)[a-z_]\w*/gi))) {
    const options = variables.get(name)?.values ?? [];
    if (options.length < 2) continue;
    readings = readings
      .flatMap(({ list, values }) => options.map((value) => ({ list, values: new Map(values).set(name, value) })))
      .slice(0, MOST_ALTERNATIVES);
  }
  return readings;
}

export function lookUpVariable(name: string, scope: Scope, { list, values }: Reading): Variable | undefined {
  const only = (value?: string): Variable | undefined => (value === undefined ? undefined : { values: [value] });
  if (/^\d+$/.test(name)) return only([scope.script, ...list][Number(name)]);
  if (name === 'BASH_SOURCE') return only(scope.script);
  if (name === 'PWD') return only(scope.directory);
  const known = scope.variables.get(name);
  const byMachine = known?.byMachine || MACHINE_VARIABLE.test(name);
  if (!known) return byMachine ? { values: [UNKNOWN], byMachine } : undefined;
  return { ...known, ...only(values.get(name)), byMachine };
}

/** An assignment that may not happen adds to what the variable may hold. */
export function assign(scope: Scope, name: string, { values, byMachine }: Variable, isCertain: boolean): void {
  const earlier = isCertain ? undefined : scope.variables.get(name);
  scope.variables.set(name, {
    values: [...new Set([...(earlier?.values ?? []), ...values])].slice(0, MOST_ALTERNATIVES),
    byMachine: byMachine || earlier?.byMachine,
  });
}

/** Of the lists that start alike, a few are enough: the first words say what is run. */
export function setArguments(scope: Scope, lists: string[][], isCertain: boolean): void {
  const all = [...(isCertain ? [] : scope.argumentLists), ...lists];
  const distinct = new Map(all.map((list) => [JSON.stringify(list.slice(0, 4)), list.slice(0, MOST_ALTERNATIVES)]));
  scope.argumentLists = [...distinct.values()].slice(0, MOST_ALTERNATIVES / 4);
}
