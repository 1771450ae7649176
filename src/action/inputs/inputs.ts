import { usageFailure, type Failure } from '../../core/runtime/failure.ts';
import { listWords } from '../../core/runtime/text.ts';
import { parseList, type ListRule } from './list.ts';

/** The step's `with:`. An empty input is one that was left out, as when an expression gives nothing. */
export interface Inputs {
  raw: (name: string) => string;
  text: (name: string) => string | undefined;
  required: (name: string, purpose: string) => string;
  flag: (name: string) => boolean | undefined;
  choice: <Choice extends string>(name: string, choices: readonly Choice[]) => Choice | undefined;
  list: (name: string, rule: ListRule) => string[];
}

export function createInputs(raw: (name: string) => string): Inputs {
  const text = (name: string): string | undefined => raw(name).trim() || undefined;
  const choice = <Choice extends string>(name: string, choices: readonly Choice[]): Choice | undefined => {
    const value = text(name);
    const chosen = choices.find((candidate) => candidate === value?.toLowerCase());
    if (value && !chosen) throw invalidInput(name, `is "${value}"`, `Set it to ${listWords(choices, 'or')}.`);
    return chosen;
  };
  return {
    raw,
    text,
    choice,
    required(name, purpose) {
      const value = text(name);
      if (value === undefined) throw invalidInput(name, 'is empty', `Set it to ${purpose}.`);
      return value;
    },
    flag: (name) => (text(name) ? choice(name, ['true', 'false']) === 'true' : undefined),
    list(name, rule) {
      try {
        return parseList(raw(name), rule);
      } catch {
        // The parser's own message can quote the text, which may be a secret.
        const fix = 'Put quotes round a whole item, and double each quote inside it: `"KEY=say ""hi"""`.';
        throw invalidInput(name, 'has a quote that is never closed', fix);
      }
    },
  };
}

export function invalidInput(name: string, what: string, fix: string): Failure {
  return usageFailure({ code: 'input-invalid', message: `The input "${name}" ${what}.`, fix });
}
