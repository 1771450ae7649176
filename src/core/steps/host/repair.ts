import { MOUNT_COMMAND } from '../../clients/binfmt/access.ts';
import { runArguments } from '../../clients/docker/temporary-container.ts';
import { runProcess } from '../../runtime/process.ts';
import { allFinished } from '../../runtime/promises.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { inspectInstaller, installerArguments } from './installer.ts';
import { noAttempts, planRemedy, type Remedy } from './remedy.ts';
import { beginRepair, lookAgain, record, type Repair, type RepairRequest } from './repair-state.ts';
import { replaceHandlers } from './replace.ts';
import { writeCommand, writeToHost } from './write.ts';

/** Applies remedies, looking at the host afresh after each, until all is well or nothing is left to try. */
export async function repair(runtime: Runtime, given: RepairRequest): Promise<Repair> {
  const [state, installer] = await allFinished([
    beginRepair(runtime, given),
    inspectInstaller(given.host, given.installer),
  ]);
  const request = { ...given, installer };
  const tried = noAttempts();
  for (;;) {
    const remedy = planRemedy(request.host, state, request.scope, tried);
    if (!remedy) return state;
    // Mounting or enabling may reveal a working handler, so the host is probed again before the installer runs.
    if (remedy.mount) {
      tried.mount = true;
      await mount(runtime, request, state);
    } else if (remedy.enable.length > 0) {
      for (const file of remedy.enable) tried.enable.add(file);
      await enable(runtime, request, state, remedy.enable);
    } else {
      for (const { name } of remedy.install) tried.install.add(name);
      await replaceHandlers(runtime, request, state, remedy);
    }
  }
}

/** What `repair` would do first, for a dry run. */
export function remedyCommands({ host, installer }: RepairRequest, remedy: Remedy): string[][] {
  const install = runArguments(installerArguments(host, installer, remedy.install, remedy.remove));
  return [
    ...(remedy.mount ? [MOUNT_COMMAND] : []),
    ...remedy.enable.map((file) => writeCommand({ file, text: '1' })),
    ...(remedy.install.length > 0 ? [host.docker.command(install)] : []),
  ];
}

async function mount(runtime: Runtime, request: RepairRequest, state: Repair): Promise<void> {
  state.commands.push(MOUNT_COMMAND);
  const { ok } = await runProcess(runtime, 'mount', MOUNT_COMMAND.slice(1));
  if (ok) record(runtime, state, 'Mounted binfmt_misc');
  await lookAgain(runtime, request, state);
}

async function enable(runtime: Runtime, request: RepairRequest, state: Repair, files: string[]): Promise<void> {
  for (const file of files) {
    state.commands.push(writeCommand({ file, text: '1' }));
    const ok = await writeToHost(runtime, request.host, { file, text: '1' });
    if (ok) record(runtime, state, file === 'status' ? 'Enabled binfmt_misc' : `Enabled the handler ${file}`);
  }
  await lookAgain(runtime, request, state);
}
