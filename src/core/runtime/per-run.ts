import type { Runtime } from './runtime.ts';

/** A table for each run, in which its targets share work. Runs share nothing, so stopping one never fails another. */
export function tablePerRun<Value>(): (runtime: Runtime) => Map<string, Value> {
  const tables = new WeakMap<AbortSignal, Map<string, Value>>();
  return ({ signal }) => {
    if (!tables.has(signal)) tables.set(signal, new Map());
    return tables.get(signal)!;
  };
}
