import { OVERVIEW } from './overview.ts';

export async function main(argv: string[]): Promise<void> {
  for (const stream of [process.stdout, process.stderr]) stream.on('error', ignoreClosedPipe);
  if (argv.length <= 1 && ['--help', '-h', 'help', undefined].includes(argv[0])) {
    process.stdout.write(OVERVIEW);
    return;
  }
  const { askDaemonEarly, dropEarlyAnswer } = await import('../core/docker/head-start.ts');
  if (argv[0] === 'build' && !argv.includes('--help') && !argv.includes('-h')) askDaemonEarly();
  const { dispatch } = await import('./dispatch.ts');
  await dispatch(argv).finally(dropEarlyAnswer);
}

// A reader such as `head` may leave early, which must not stop a build half-way.
function ignoreClosedPipe(error: NodeJS.ErrnoException): void {
  if (error.code !== 'EPIPE') throw error;
}
