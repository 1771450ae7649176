import type { AndOr } from 'unbash';
import type { Criticality } from './process-state.ts';

// prettier-ignore
const BUILTINS = new Set([
  ':', '[', '[[', 'alias', 'break', 'continue', 'echo', 'exit', 'false', 'getopts', 'hash', 'kill', 'let', 'mapfile', 'popd',
  'printf', 'pwd', 'read', 'return', 'set', 'shopt', 'test', 'trap', 'true', 'type', 'ulimit', 'umask', 'unset', 'wait',
]);

/** Whether a statement runs when the container gets the image's own arguments and environment. */
type Reach = 'surely' | 'maybe' | 'never';

/** Where a statement stands in its script. */
interface Place {
  reach: Reach;
  /** If it fails, the script ends with that. */
  isLast: boolean;
  /** `set -e` does not apply to it. */
  isTested: boolean;
  /** It runs in another shell, whose end is not the script's. */
  isDetached: boolean;
}

export const TESTED = { isTested: true, isLast: false };
export const DETACHED = { isDetached: true };

/** Tells which commands end a script if they fail. Where that is unclear they count as optional, so no good image fails. */
export class Flow {
  #place: Place = { reach: 'surely', isLast: true, isTested: false, isDetached: false };
  #exitsOnError = false;
  #mayHaveEnded = false;

  get isLast(): boolean {
    return this.#place.isLast;
  }

  at<T>(change: Partial<Place>, follow: () => T): T {
    const outer = this.#place;
    const reach = (['never', 'maybe'] as const).find((each) => each === outer.reach || each === change.reach);
    this.#place = { ...outer, ...change, reach: reach ?? 'surely' };
    const result = follow();
    this.#place = outer;
    return result;
  }

  criticalityOf(name: string): Criticality {
    if (BUILTINS.has(name)) return 'guess';
    const { reach, isLast, isTested, isDetached } = this.#place;
    const isFatal = name === 'exec' || isLast || (this.#exitsOnError && !isTested);
    if (!isFatal || isDetached || reach === 'never') return 'tolerated';
    return reach === 'surely' && !this.#mayHaveEnded ? 'vital' : 'if-reached';
  }

  /** Takes in a command that has been followed. `script` is `$0`. */
  note([name, ...operands]: string[], script: string): void {
    const { reach, isDetached } = this.#place;
    if (reach === 'never' || isDetached) return;
    if (name === 'set' && operands[0] !== '--') {
      const option = operands.find((word) => /^[-+][a-z]*e/.test(word)) ?? operands[operands.indexOf('errexit') - 1];
      if (option) this.#exitsOnError = option.startsWith('-') && (reach === 'surely' || this.#exitsOnError);
    }
    // A script that runs itself again, as another user, still comes to the rest.
    const isHandOver = name === 'exec' && operands.length > 0 && !operands.includes(script);
    if (isHandOver || name === 'return' || (name === 'exit' && !(Number(operands[0]) > 0))) this.#mayHaveEnded = true;
  }
}

/** For a statement that runs if all of these hold. */
export function reachOf(...conditions: (boolean | undefined)[]): Reach {
  return conditions.includes(false) ? 'never' : conditions.includes(undefined) ? 'maybe' : 'surely';
}

/** For a command among `&&` and `||`, after one whose outcome may be known. */
export function placeInChain(
  { commands, operators }: AndOr,
  index: number,
  hasSucceeded: boolean | undefined,
  isChainLast: boolean,
): Partial<Place> {
  const final = commands.at(-1)!;
  const givesUp =
    operators.at(-1) === '||' &&
    final.type === 'Command' &&
    final.name?.text === 'exit' &&
    Number(final.args[0]?.text) > 0;
  // Whichever command fails, the script does, so it needs them all.
  const needsAll = (givesUp || isChainLast) && !operators.slice(0, givesUp ? -1 : undefined).includes('||');
  if (needsAll) return { isLast: true };
  const isTaken = hasSucceeded === undefined ? undefined : hasSucceeded === (operators[index - 1] === '&&');
  return { ...(index < commands.length - 1 && TESTED), reach: index === 0 ? 'surely' : reachOf(isTaken) };
}
