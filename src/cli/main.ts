import { fileURLToPath } from 'node:url';
import { run, settings } from '@oclif/core';
import { reportEarlyFailure } from './command.ts';

export async function main(argv: string[]): Promise<void> {
  // Under NODE_ENV=test or development, oclif would look for TypeScript sources, and warn that there are none.
  settings.enableAutoTranspile = false;
  for (const stream of [process.stdout, process.stderr]) stream.on('error', ignoreClosedPipe);
  try {
    await run(argv, fileURLToPath(new URL('../..', import.meta.url)));
  } catch (thrown) {
    await reportEarlyFailure(thrown, argv);
  }
}

// A reader such as `head` may leave early, which must not stop a build half-way.
function ignoreClosedPipe(error: NodeJS.ErrnoException): void {
  if (error.code !== 'EPIPE') throw error;
}
