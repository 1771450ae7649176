import { fileURLToPath } from 'node:url';
import { run, settings } from '@oclif/core';
import { reportEarlyFailure } from './command.ts';
import { commands } from './commands.ts';
import { requireCommand } from './mistakes.ts';

// oclif finds them here, by way of package.json.
export { commands };

/** Hands the arguments to oclif, which finds the command and parses its flags. */
export async function main(argv: string[]): Promise<void> {
  // Under NODE_ENV=test or development, oclif would look for TypeScript sources, and warn that there are none.
  settings.enableAutoTranspile = false;
  const [first, ...rest] = argv;
  const words = first === 'help' ? [...rest, '--help'] : argv;
  try {
    requireCommand(words, Object.keys(commands));
    await run(words, fileURLToPath(new URL('../..', import.meta.url)));
  } catch (thrown) {
    await reportEarlyFailure(thrown, argv);
  }
}
