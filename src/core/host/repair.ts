import type { Instance } from '../binfmt/entry.ts';
import { handlerName } from '../binfmt/qemu.ts';
import { formatRule } from '../binfmt/rule.ts';
import { MOUNT_COMMAND } from '../binfmt/states.ts';
import type { Architecture } from '../platform/architectures.ts';
import { Failure } from '../report/failure.ts';
import type { Problem } from '../report/finding.ts';
import { runProcess } from '../system/process.ts';
import { say, type Runtime } from '../system/runtime.ts';
import { listWords } from '../system/text.ts';
import { runArguments, runContainer } from './container.ts';
import { diagnose, type Diagnosis } from './diagnose.ts';
import type { Host } from './host.ts';
import { explainInstallFailure, lacksEmulator } from './install-failure.ts';
import { installerArguments, obtainInstaller, tryEmulator, wouldRemoveAnother, type Installer } from './installer.ts';
import { noAttempts, planRemedy, type Attempts, type Remedy, type Scope } from './remedy.ts';
import { surveyHost } from './survey.ts';
import { writeCommand, writeToHost } from './write.ts';

export interface Examination {
  instance: Instance;
  diagnoses: Diagnosis[];
}

export interface Job {
  host: Host;
  architectures: readonly Architecture[];
  installer: Installer;
  scope: Scope;
  thorough?: boolean;
}

export interface Repair extends Examination {
  /** What was changed, as sentences. */
  changes: string[];
  commands: string[][];
  /** Why an architecture could not be repaired. */
  obstacles: Map<string, Problem>;
}

export async function examine(runtime: Runtime, { host, architectures, thorough }: Job): Promise<Examination> {
  const sighting = await surveyHost(runtime, host, architectures, thorough);
  return { instance: sighting.instance, diagnoses: architectures.map((each) => diagnose(host, sighting, each)) };
}

/** Applies remedies, looking at the host afresh after each, until all is well or nothing is left to try. */
export async function repair(runtime: Runtime, job: Job): Promise<Repair> {
  const state: Repair = { ...(await examine(runtime, job)), changes: [], commands: [], obstacles: new Map() };
  const tried = noAttempts();
  for (;;) {
    const remedy = planRemedy(job.host, state.instance, state.diagnoses, job.scope, tried);
    if (!remedy) return state;
    // What these uncover may make the installer needless, so they get a round of their own.
    if (remedy.mount) await mount(runtime, job, state, tried);
    else if (remedy.enable.length > 0) await enable(runtime, job, state, tried, remedy.enable);
    else await install(runtime, job, state, tried, remedy);
  }
}

export function remedyCommands({ host, installer }: Job, { mount, enable, remove, install }: Remedy): string[][] {
  const run = host.docker.command(runArguments(installerArguments(host, installer, install, remove)));
  return [
    ...(mount ? [MOUNT_COMMAND] : []),
    ...enable.map((file) => writeCommand({ file, text: '1' })),
    ...(install.length > 0 ? [run] : []),
  ];
}

async function mount(runtime: Runtime, job: Job, state: Repair, tried: Attempts): Promise<void> {
  tried.mount = true;
  state.commands.push(MOUNT_COMMAND);
  const { ok } = await runProcess(runtime, 'mount', MOUNT_COMMAND.slice(1));
  if (ok) record(runtime, state, 'Mounted binfmt_misc');
  Object.assign(state, await examine(runtime, job));
}

async function enable(runtime: Runtime, job: Job, state: Repair, tried: Attempts, files: string[]): Promise<void> {
  for (const file of files) {
    tried.enable.add(file);
    state.commands.push(writeCommand({ file, text: '1' }));
    const ok = await writeToHost(runtime, job.host, { file, text: '1' });
    if (ok) record(runtime, state, file === 'status' ? 'Enabled binfmt_misc' : `Enabled the handler ${file}`);
  }
  Object.assign(state, await examine(runtime, job));
}

async function install(runtime: Runtime, job: Job, state: Repair, tried: Attempts, remedy: Remedy): Promise<void> {
  const { host } = job;
  const before = state.instance;
  for (const { name } of remedy.install) tried.install.add(name);
  const { installer, architectures } = await getReady(runtime, job, state, remedy);
  if (architectures.length === 0) return;

  const remove = architectures.map(handlerName).filter((name) => remedy.remove.includes(name));
  const byHand = remove.filter((name) => wouldRemoveAnother(installer, before, name));
  for (const file of byHand) await writeToHost(runtime, host, { file, text: '-1' });
  const args = installerArguments(
    host,
    installer,
    architectures,
    remove.filter((name) => !byHand.includes(name)),
  );
  say(runtime, 'host', `Running ${installer.image} for ${listWords(architectures.map(({ name }) => name))}`);
  state.commands.push(
    ...byHand.map((file) => writeCommand({ file, text: '-1' })),
    host.docker.command(runArguments(args)),
  );
  const result = await runContainer(runtime, host.docker, args);

  // The installer exits 0 whatever happened, and "already registered" may mean that another run was faster.
  Object.assign(state, await examine(runtime, job));
  for (const { architecture, runs } of state.diagnoses.filter((each) => architectures.includes(each.architecture))) {
    const name = handlerName(architecture);
    const old = before.entries.find((entry) => entry.name === name);
    if (runs === 'no' || !result.ok) {
      state.obstacles.set(architecture.name, explainInstallFailure(host, installer, state.instance, result));
    } else if (!result.stderr.includes(`${name} already registered`)) {
      record(runtime, state, `${old ? 'Replaced' : 'Installed'} the handler ${name} for ${architecture.name}`);
    }
    if (old && !state.instance.entries.some((entry) => entry.name === name)) {
      const restored = await writeToHost(runtime, host, { file: 'register', text: formatRule(old) });
      if (restored && !old.enabled) await writeToHost(runtime, host, { file: name, text: '0' });
      if (restored) Object.assign(state, await examine(runtime, job));
      else record(runtime, state, `Removed the handler ${name}`);
    }
  }
}

/** Gets the image, and drops each architecture whose old handler would be removed with nothing to replace it. */
async function getReady(
  runtime: Runtime,
  job: Job,
  { obstacles, diagnoses, instance }: Repair,
  { install }: Remedy,
): Promise<{ installer: Installer; architectures: Architecture[] }> {
  let { installer } = job;
  try {
    installer = await obtainInstaller(runtime, job.host, installer);
  } catch (thrown) {
    if (!(thrown instanceof Failure) || runtime.signal.aborted) throw thrown;
    for (const { name } of install) for (const finding of thrown.findings) obstacles.set(name, finding);
  }
  const atRisk = diagnoses.filter(
    ({ architecture, outcome }) =>
      install.includes(architecture) &&
      !obstacles.has(architecture.name) &&
      (outcome.result !== 'no-handler' || instance.entries.some(({ name }) => name === handlerName(architecture))),
  );
  await Promise.all(
    atRisk.map(async ({ architecture }) => {
      const { ok, stderr } = await tryEmulator(runtime, job.host, installer, architecture);
      if (!ok) obstacles.set(architecture.name, { ...lacksEmulator(installer, architecture), output: stderr });
    }),
  );
  return { installer, architectures: install.filter(({ name }) => !obstacles.has(name)) };
}

function record(runtime: Runtime, state: Repair, change: string): void {
  state.changes.push(change);
  say(runtime, 'host', change);
}
