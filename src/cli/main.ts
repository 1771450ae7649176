import { fileURLToPath } from 'node:url';
import { run, settings } from '@oclif/core';
import { keepHeapSmall } from '../process/heap.ts';
import { reportEarlyFailure } from './command.ts';

// oclif finds them here, by way of package.json.
export { commands } from './commands.ts';

/** Hands the arguments to oclif, which finds the command and parses its flags. */
export async function main(argv: string[]): Promise<void> {
  keepHeapSmall();
  // Under NODE_ENV=test or development, oclif would look for TypeScript sources, and warn that there are none.
  settings.enableAutoTranspile = false;
  const [first, ...rest] = argv;
  try {
    await run(first === 'help' ? [...rest, '--help'] : argv, fileURLToPath(new URL('../..', import.meta.url)));
  } catch (thrown) {
    await reportEarlyFailure(thrown, argv);
  }
}
