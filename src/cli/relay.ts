import { readFileSync } from 'node:fs';
import { isatty } from 'node:tty';

const SIGNALS = ['SIGINT', 'SIGQUIT', 'SIGTERM', 'SIGHUP', 'SIGUSR1', 'SIGUSR2', 'SIGALRM'] as const;

interface Relay {
  /** Aborted by a signal that comes before the program has started. */
  signal: AbortSignal;
  onStart: (send: (signal: NodeJS.Signals) => void) => void;
}

/** While the work lasts, signals to this process go to the program that it starts. */
export async function relaySignals<T>(work: (relay: Relay) => Promise<T>): Promise<T> {
  const early = new AbortController();
  let send: ((signal: NodeJS.Signals) => void) | undefined;
  const relay = (signal: NodeJS.Signals): void => {
    if (!send) early.abort();
    // The terminal has sent Ctrl-C and Ctrl-\ to the program already, and a second one often means "at once".
    else if (!((signal === 'SIGINT' || signal === 'SIGQUIT') && isInForeground())) send(signal);
  };
  for (const signal of SIGNALS) process.on(signal, relay);
  try {
    return await work({ signal: early.signal, onStart: (sender) => (send = sender) });
  } finally {
    for (const signal of SIGNALS) process.off(signal, relay);
  }
}

/** A program that started us with a pipe for input sends its own signals, even if it has a terminal itself. */
function isInForeground(): boolean {
  const stat = readFileSync('/proc/self/stat', 'utf8');
  const [, , group, , , foregroundGroup] = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  return isatty(0) && group === foregroundGroup;
}
