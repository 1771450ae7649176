import { fileURLToPath } from 'node:url';
import { run, settings } from '@oclif/core';
import { reportEarlyFailure } from './command.ts';

/** Hands the arguments to oclif, which finds the command and parses its flags. */
export async function dispatch(argv: string[]): Promise<void> {
  // Under NODE_ENV=test or development, oclif would look for TypeScript sources, and warn that there are none.
  settings.enableAutoTranspile = false;
  const [first, ...rest] = argv;
  try {
    await run(first === 'help' ? [...rest, '--help'] : argv, fileURLToPath(new URL('../..', import.meta.url)));
  } catch (thrown) {
    await reportEarlyFailure(thrown, argv);
  }
}
