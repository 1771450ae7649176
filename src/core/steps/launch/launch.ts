import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { withMountPoints } from '../../clients/rootfs/root.ts';
import type { Rule } from '../../formats/binfmt/entry.ts';
import { ownArchitecture } from '../../formats/binfmt/qemu.ts';
import { runAttached, type AttachOptions } from '../../runtime/attach.ts';
import { temporaryDirectory } from '../../runtime/directories.ts';
import { errorCode, refusal } from '../../runtime/failure.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { explainLaunch } from './explain.ts';
import type { Invocation } from './invocation.ts';
import { launcherProgram, type LaunchPhase } from './launcher.ts';

export { refuseOldKernel } from './explain.ts';
export { prepareInvocation, type InvocationRequest } from './invocation.ts';

/** Runs the command in a user namespace that has those handlers and no others, and returns its exit code. */
export async function launch(
  runtime: Runtime,
  { root, command, path, workdir, env }: Invocation,
  rules: Rule[],
  attachment: AttachOptions,
): Promise<number> {
  await using directory = await temporaryDirectory(runtime);
  const [launcher, scratch] = [join(directory.path, 'launcher'), join(directory.path, 'scratch')];
  const user = { uid: process.geteuid?.() ?? 0, gid: process.getegid?.() ?? 0 };
  const plan = {
    rules,
    root: root && withMountPoints(root),
    scratch,
    workdir,
    path,
    argumentCount: command.length,
    user,
  };
  const program = launcherProgram(ownArchitecture().name, plan);
  if (!program)
    throw cannotLaunch(
      'it runs only on amd64 and arm64 machines',
      'Use `sudo multiarch-build binfmt install` and chroot.',
    );
  mkdirSync(scratch);
  writeFileSync(launcher, program, { mode: 0o700 });

  const { exitCode, report } = await runAttached(runtime, [launcher, ...command], env, attachment).catch(
    (thrown: unknown) => {
      if (errorCode(thrown) !== 'EACCES') throw thrown;
      throw cannotLaunch(
        `programs may not run from ${directory.path}`,
        'Point TMPDIR at a folder that is not mounted noexec.',
      );
    },
  );
  if (report) throw await explainLaunch(report as LaunchPhase, exitCode, plan);
  return exitCode;
}

function cannotLaunch(reason: string, fix: string): Error {
  return refusal({ code: 'exec-setup-failed', message: `\`exec\` cannot start: ${reason}.`, fix });
}
