/** Each is ten times what large real Dockerfiles have, or more. Within them, the analysis takes seconds at most. */
const LIMITS = {
  size: [2 ** 20, 'it is larger than 1 MiB'],
  instructions: [20_000, 'it has more than 20,000 instructions'],
  depth: [200, 'more than 200 of its stages depend on one another in a row'],
  inheritedSteps: [500_000, 'its stages inherit more than 500,000 steps in all'],
  variables: [1000, 'it has more than 1,000 variables at once'],
  value: [2 ** 16, 'a variable is longer than 64 KiB'],
} as const;

/** We cannot tell what the Dockerfile means. Whether it is wrong is for BuildKit to say. */
export class Unreadable extends Error {
  override readonly name = 'Unreadable';
  line?: number;

  /** The reason completes "cannot be read: …", and holds no value of a build argument. */
  constructor(reason: string, line?: number) {
    super(reason);
    this.line = line;
  }
}

/** Gives a line to whatever the work cannot read. */
export function atLine<T>(line: number, work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof Unreadable) thrown.line ??= line;
    throw thrown;
  }
}

/** BuildKit may well build it, but we do not analyse it. */
export class TooLarge extends Unreadable {}

export function checkLimit(name: keyof typeof LIMITS, amount: number): void {
  const [limit, excess] = LIMITS[name];
  if (amount > limit) throw new TooLarge(`${excess}, which is the limit for analysis`);
}
