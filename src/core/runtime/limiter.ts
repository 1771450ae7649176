export type Limiter = <T>(work: () => Promise<T>) => Promise<T>;

/** Runs at most that many pieces of work at once, in the order of asking. */
export function createLimiter(slots: number): Limiter {
  const waiting: (() => void)[] = [];
  return async (work) => {
    if (slots > 0) slots--;
    else await new Promise<void>((resolve) => waiting.push(resolve));
    try {
      return await work();
    } finally {
      const next = waiting.shift();
      if (next) next();
      else slots++;
    }
  };
}
