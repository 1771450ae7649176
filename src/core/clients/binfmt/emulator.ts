import { writeFile } from 'node:fs/promises';
import { release } from 'node:os';
import { join, resolve } from 'node:path';
import { probeProgram } from '../../formats/assembler/probe.ts';
import type { Rule } from '../../formats/binfmt/entry.ts';
import { handlerName, parseQemuVersion, qemuRule } from '../../formats/binfmt/qemu.ts';
import type { Architecture } from '../../formats/platform/architectures.ts';
import { temporaryDirectory } from '../../runtime/directories.ts';
import type { Problem } from '../../runtime/finding.ts';
import { runProcess } from '../../runtime/process.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { listWords } from '../../runtime/text.ts';
import { FLOORS, isOlder } from '../docker/versions.ts';
import { inspectExecutable, isExecutable } from './executable.ts';

/** A static QEMU on this machine. */
export interface Emulator {
  architecture: Architecture;
  path: string;
  version?: string;
  /** It takes the P flag for granted, as those of tonistiigi/binfmt do so as to work on any kernel. */
  assumesPreserve?: boolean;
}

export interface EmulatorSearch {
  /** The folder to look in. Default: those of PATH. */
  qemuPath?: string;
  /** What follows qemu-ARCH in its name. Default: -static, or else nothing. */
  qemuSuffix?: string;
}

export interface HandlerFlags {
  /** The F flag. Default: true. */
  persistent?: boolean;
  /** The C flag. Default: true. */
  credential?: boolean;
}

/** The first statically linked one, or else what is wrong. */
export async function findEmulator(
  runtime: Runtime,
  architecture: Architecture,
  { qemuPath, qemuSuffix }: EmulatorSearch,
  kernel = release(),
): Promise<Emulator | Problem> {
  const directories = qemuPath ? [resolve(runtime.cwd, qemuPath)] : searchPath(runtime.env.PATH);
  const names = (qemuSuffix === undefined ? ['-static', ''] : [qemuSuffix]).map(
    (end) => handlerName(architecture) + end,
  );
  let unfit: string | undefined;
  for (const path of directories.flatMap((directory) => names.map((name) => join(directory, name)))) {
    if (!(await isExecutable(path))) continue;
    if ((await inspectExecutable(path))?.dynamic === false) {
      const { stdout } = await runProcess(runtime, path, ['--version'], { timeoutMilliseconds: 10_000 });
      const isOldKernel = isOlder(kernel, FLOORS.preserveFlagKernel);
      const assumesPreserve = isOldKernel && (await dropsAnArgument(runtime, path, architecture));
      return { architecture, path, version: parseQemuVersion(stdout), assumesPreserve };
    }
    unfit ??= path;
  }
  const platform = `linux/${architecture.name}`;
  const fix =
    'Run `sudo apt-get install qemu-user-static` (Fedora: `sudo dnf install qemu-user-static`), or name the right folder with `--qemu-path`.';
  if (unfit) {
    const message = `${unfit} is dynamically linked or a script, so it cannot run inside another root.`;
    return { code: 'qemu-not-static', message, fix, platform };
  }
  const message = `There is no executable ${listWords(names, 'or')} ${qemuPath ? `in ${directories[0]}` : 'on PATH'}.`;
  return { code: 'qemu-not-found', message, fix, platform };
}

export function isEmulator(found: Emulator | Problem): found is Emulator {
  return !('code' in found);
}

export function searchPath(path = ''): string[] {
  return path.split(':').filter((directory) => directory.startsWith('/'));
}

/** Runs the probe, which exits with its number of arguments, as the kernel would start it under the P flag. */
async function dropsAnArgument(runtime: Runtime, emulator: string, architecture: Architecture): Promise<boolean> {
  await using directory = await temporaryDirectory(runtime);
  const probe = join(directory.path, 'probe');
  await writeFile(probe, probeProgram(architecture), { mode: 0o755 });
  return (await runProcess(runtime, emulator, [probe, 'probe', 'a'], { timeoutMilliseconds: 10_000 })).exitCode === 2;
}

export function emulatorRule(emulator: Emulator, flags: HandlerFlags = {}, kernel = release()): Rule {
  const { architecture, path, version, assumesPreserve } = emulator;
  const { persistent = true, credential = true } = flags;
  // Other builds of QEMU need the kernel to tell them of the P flag. If either is too old, argv[0] becomes an argument.
  const isTold = version && !isOlder(version, FLOORS.preserveFlagQemu) && !isOlder(kernel, FLOORS.preserveFlagKernel);
  const preserve = assumesPreserve || isTold;
  return qemuRule(architecture, path, `${preserve ? 'P' : ''}${credential ? 'OC' : ''}${persistent ? 'F' : ''}`);
}
