import { askDaemonEarly, dropEarlyAnswer } from '../core/docker/head-start.ts';

/** oclif finds the commands here, by way of package.json. They are loaded late, because they load oclif. */
export let commands: object | undefined;

export async function loadCommands(): Promise<object> {
  return (commands = (await import('./commands.ts')).commands);
}

export async function main(argv: string[]): Promise<void> {
  if (argv[0] === 'build' && !argv.includes('--help') && !argv.includes('-h')) askDaemonEarly();
  await loadCommands();
  const { dispatch } = await import('./dispatch.ts');
  await dispatch(argv).finally(dropEarlyAnswer);
}
