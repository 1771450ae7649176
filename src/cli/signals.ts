const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const PATIENCE_MILLISECONDS = 10_000;

/** Lets a signal abort the work, so that it can clean up. If it is stuck, as on a dead mount, the signal ends the process. */
export async function interruptibly<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const interrupt = new AbortController();
  const stopListening = (): void => SIGNALS.forEach((name) => process.off(name, onSignal));
  function onSignal(name: NodeJS.Signals): void {
    interrupt.abort();
    setTimeout(() => {
      stopListening();
      process.kill(process.pid, name);
    }, PATIENCE_MILLISECONDS).unref();
  }
  for (const name of SIGNALS) process.on(name, onSignal);
  return work(interrupt.signal).finally(stopListening);
}
