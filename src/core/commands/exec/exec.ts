import { mkdirSync, writeFileSync } from 'node:fs';
import { release } from 'node:os';
import { join } from 'node:path';
import { requireLinux } from '../../clients/binfmt/access.ts';
import { emulatorRule } from '../../clients/binfmt/emulator.ts';
import type { Rule } from '../../formats/binfmt/entry.ts';
import { architecturesOf, ownArchitecture } from '../../formats/binfmt/qemu.ts';
import { parsePlatforms } from '../../formats/platform/parse.ts';
import { runAttached, type AttachOptions } from '../../runtime/attach.ts';
import { temporaryDirectory } from '../../runtime/directories.ts';
import { errorCode, refusal } from '../../runtime/failure.ts';
import { reporting, type Report } from '../../runtime/report.ts';
import type { RunOptions, Runtime } from '../../runtime/runtime.ts';
import { isNativeHere } from '../../steps/host/host.ts';
import { obtainEmulator, type EmulatorSource } from './emulators.ts';
import { commandNotFound, explainLaunch, refuseOldKernel } from './explain.ts';
import { withImageCache, type ImageCache } from './image-cache.ts';
import { launcherProgram, type Launch, type Stage } from './launcher.ts';
import { detectArchitectures, findCommand, withMountPoints } from './root.ts';
import { prepareSession, type Session, type Surroundings } from './session.ts';

export interface ExecRequest extends Surroundings, EmulatorSource, AttachOptions {
  /** What to emulate, besides what the root's programs need. The first also chooses among an image's platforms. */
  platforms?: string[];
}

export interface ExecResult {
  /** The private handlers that the command had. */
  handlers: Rule[];
}

/**
 * Runs a command on this process's standard streams, in a user namespace with a binfmt_misc of its own.
 * The report's exit code is the command's. It needs no root and no daemon, and is no security boundary.
 */
export async function exec(request: ExecRequest, options: RunOptions = {}): Promise<Report & ExecResult> {
  let exitCode = 0;
  const report = await reporting<ExecResult>(options, { handlers: [] }, async (runtime, result) => {
    const platforms = parsePlatforms(request.platforms ?? []);
    requireLinux('exec');
    refuseOldKernel(release());
    await withImageCache(runtime, async (cache) => {
      const session = await prepareSession(runtime, cache, request, platforms);
      const path = await locateCommand(session);
      result.handlers = await chooseRules(runtime, cache, session, path, request);
      exitCode = await launch(runtime, session, { path, rules: result.handlers }, request);
    });
  });
  return report.ok ? { ...report, ok: exitCode === 0, exitCode } : report;
}

async function locateCommand({ root, command: [name = ''], workdir, env }: Session): Promise<string> {
  const path = await findCommand(root?.directory ?? '/', name, workdir, env.PATH);
  if (path) return path;
  throw commandNotFound(name, root ? 'in that root' : 'on this machine');
}

async function chooseRules(
  runtime: Runtime,
  cache: ImageCache,
  { root, platforms }: Session,
  path: string,
  source: EmulatorSource,
): Promise<Rule[]> {
  const detected = root ? await detectArchitectures(root.directory, path) : [];
  const rules: Rule[] = [];
  for (const architecture of new Set([...architecturesOf(platforms), ...detected])) {
    if (await isNativeHere(runtime, architecture)) continue;
    rules.push(emulatorRule(await obtainEmulator(runtime, cache, architecture, source)));
  }
  return rules;
}

async function launch(
  runtime: Runtime,
  { root, command, workdir, env }: Session,
  { path, rules }: Pick<Launch, 'path' | 'rules'>,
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
  if (report) throw await explainLaunch(report as Stage, exitCode, plan);
  return exitCode;
}

function cannotLaunch(reason: string, fix: string): Error {
  return refusal({ code: 'exec-setup-failed', message: `\`exec\` cannot start: ${reason}.`, fix });
}
