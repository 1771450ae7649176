import { setTimeout as sleep } from 'node:timers/promises';
import { runArguments, runContainer } from '../../clients/docker/temporary-container.ts';
import { findEntry, type Entry } from '../../formats/binfmt/entry.ts';
import { handlerName } from '../../formats/binfmt/qemu.ts';
import { formatRule } from '../../formats/binfmt/rule.ts';
import type { Architecture } from '../../formats/platform/architectures.ts';
import { Failure } from '../../runtime/failure.ts';
import type { ProcessResult } from '../../runtime/process.ts';
import { say, type Runtime } from '../../runtime/runtime.ts';
import { listWords } from '../../runtime/text.ts';
import { explainInstallFailure, lacksEmulator } from './install-failure.ts';
import { installerArguments, obtainInstaller, tryEmulator, wouldRemoveAnother } from './installer.ts';
import type { Remedy } from './remedy.ts';
import { lookAgain, record, type Repair, type RepairRequest } from './repair-state.ts';
import { writeCommand, writeToHost } from './write.ts';

const RACE_MILLISECONDS = 200;

/** Runs the installer, and judges it by a fresh probe, since it exits 0 whatever happened. */
export async function replaceHandlers(
  runtime: Runtime,
  given: RepairRequest,
  state: Repair,
  remedy: Remedy,
): Promise<void> {
  const request = await withInstallerImage(runtime, given, state, remedy.install);
  const architectures = request ? await withEmulators(runtime, request, state, remedy.install) : [];
  if (!request || architectures.length === 0) return;

  const before = state.instance;
  const remove = architectures.map(handlerName).filter((name) => remedy.remove.includes(name));
  const result = await runInstaller(runtime, request, state, { architectures, remove });
  const works = (wanted: Architecture): boolean =>
    state.diagnoses.some(({ architecture, runs }) => architecture === wanted && runs !== 'no');
  await lookAgain(runtime, request, state);
  if (result.ok && !architectures.every(works)) {
    // Another tool's installer may have just removed the handler, and be about to register it again.
    await sleep(RACE_MILLISECONDS, undefined, { signal: runtime.signal });
    await lookAgain(runtime, request, state);
  }

  for (const architecture of architectures) {
    const name = handlerName(architecture);
    const old = findEntry(before, name);
    if (!works(architecture) || !result.ok) {
      state.obstacles.set(
        architecture.name,
        explainInstallFailure(request.host, request.installer, state.instance, result),
      );
    } else if (!result.stderr.includes(`${name} already registered`)) {
      record(runtime, state, `${old ? 'Replaced' : 'Installed'} the handler ${name} for ${architecture.name}`);
    }
    if (old && !findEntry(state.instance, name)) await restore(runtime, request, state, old);
  }
}

async function withInstallerImage(
  runtime: Runtime,
  request: RepairRequest,
  state: Repair,
  wanted: Architecture[],
): Promise<RepairRequest | undefined> {
  try {
    return { ...request, installer: await obtainInstaller(runtime, request.host, request.installer) };
  } catch (thrown) {
    const [problem] = thrown instanceof Failure && !runtime.signal.aborted ? thrown.findings : [];
    if (!problem) throw thrown;
    for (const { name } of wanted) state.obstacles.set(name, problem);
    return undefined;
  }
}

/** Drops each architecture whose old handler would be removed with nothing to replace it. */
async function withEmulators(
  runtime: Runtime,
  request: RepairRequest,
  state: Repair,
  wanted: Architecture[],
): Promise<Architecture[]> {
  const atRisk = state.diagnoses.filter(
    ({ architecture, outcome }) =>
      wanted.includes(architecture) &&
      (outcome.result !== 'no-handler' || findEntry(state.instance, handlerName(architecture))),
  );
  await Promise.all(
    atRisk.map(async ({ architecture }) => {
      const { ok, stderr } = await tryEmulator(runtime, request.host, request.installer, architecture);
      if (!ok)
        state.obstacles.set(architecture.name, { ...lacksEmulator(request.installer, architecture), output: stderr });
    }),
  );
  return wanted.filter(({ name }) => !state.obstacles.has(name));
}

async function runInstaller(
  runtime: Runtime,
  { host, installer }: RepairRequest,
  { instance, commands }: Repair,
  { architectures, remove }: { architectures: Architecture[]; remove: string[] },
): Promise<ProcessResult> {
  const byHand = remove.filter((name) => wouldRemoveAnother(installer, instance, name));
  for (const file of byHand) {
    commands.push(writeCommand({ file, text: '-1' }));
    await writeToHost(runtime, host, { file, text: '-1' });
  }
  const rest = remove.filter((name) => !byHand.includes(name));
  const args = installerArguments(host, installer, architectures, rest);
  say(runtime, 'host', `Running ${installer.image} for ${listWords(architectures.map(({ name }) => name))}`);
  commands.push(host.docker.command(runArguments(args)));
  return runContainer(runtime, host.docker, args);
}

/** Registers an old handler again. Even one that fails in containers may serve programs on the host. */
async function restore(runtime: Runtime, request: RepairRequest, state: Repair, old: Entry): Promise<void> {
  if (!(await writeToHost(runtime, request.host, { file: 'register', text: formatRule(old) }))) {
    return record(runtime, state, `Removed the handler ${old.name}`);
  }
  if (!old.enabled) await writeToHost(runtime, request.host, { file: old.name, text: '0' });
  await lookAgain(runtime, request, state);
}
