import { MOUNT_COMMAND } from '../binfmt/states.ts';
import { runProcess } from '../system/process.ts';
import { allFinished } from '../system/promises.ts';
import type { Runtime } from '../system/runtime.ts';
import { runArguments } from './container.ts';
import { examineInstaller, installerArguments } from './installer.ts';
import { beginRepair, lookAgain, record, type HostJob, type Repair } from './job.ts';
import { noAttempts, planRemedy, type Remedy } from './remedy.ts';
import { replaceHandlers } from './replace.ts';
import { writeCommand, writeToHost } from './write.ts';

/** Applies remedies, looking at the host afresh after each, until all is well or nothing is left to try. */
export async function repair(runtime: Runtime, given: HostJob): Promise<Repair> {
  const [state, installer] = await allFinished([
    beginRepair(runtime, given),
    examineInstaller(given.host, given.installer),
  ]);
  const job = { ...given, installer };
  const tried = noAttempts();
  for (;;) {
    const remedy = planRemedy(job.host, state.instance, state.diagnoses, job.scope, tried);
    if (!remedy) return state;
    // What mounting and enabling uncover may make the installer needless, so each gets a round of its own.
    if (remedy.mount) {
      tried.mount = true;
      await mount(runtime, job, state);
    } else if (remedy.enable.length > 0) {
      for (const file of remedy.enable) tried.enable.add(file);
      await enable(runtime, job, state, remedy.enable);
    } else {
      for (const { name } of remedy.install) tried.install.add(name);
      await replaceHandlers(runtime, job, state, remedy);
    }
  }
}

/** What `repair` would do first, for a dry run. */
export function remedyCommands({ host, installer }: HostJob, remedy: Remedy): string[][] {
  const install = runArguments(installerArguments(host, installer, remedy.install, remedy.remove));
  return [
    ...(remedy.mount ? [MOUNT_COMMAND] : []),
    ...remedy.enable.map((file) => writeCommand({ file, text: '1' })),
    ...(remedy.install.length > 0 ? [host.docker.command(install)] : []),
  ];
}

async function mount(runtime: Runtime, job: HostJob, state: Repair): Promise<void> {
  state.commands.push(MOUNT_COMMAND);
  const { ok } = await runProcess(runtime, 'mount', MOUNT_COMMAND.slice(1));
  if (ok) record(runtime, state, 'Mounted binfmt_misc');
  await lookAgain(runtime, job, state);
}

async function enable(runtime: Runtime, job: HostJob, state: Repair, files: string[]): Promise<void> {
  for (const file of files) {
    state.commands.push(writeCommand({ file, text: '1' }));
    const ok = await writeToHost(runtime, job.host, { file, text: '1' });
    if (ok) record(runtime, state, file === 'status' ? 'Enabled binfmt_misc' : `Enabled the handler ${file}`);
  }
  await lookAgain(runtime, job, state);
}
