import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { MOUNT_POINT, type Instance } from '../binfmt/entry.ts';
import { inspectExecutable } from '../binfmt/executable.ts';
import { readInstance } from '../binfmt/instance.ts';
import { pickHandler } from '../binfmt/match.ts';
import { typicalProgram } from '../binfmt/qemu.ts';
import type { Architecture } from '../platform/architectures.ts';
import { probeProgram } from '../program/probe.ts';
import { refusal } from '../report/failure.ts';
import { withTemporaryDirectory } from '../system/directories.ts';
import { runProcess, type ProcessResult } from '../system/process.ts';
import type { Runtime } from '../system/runtime.ts';
import { runContainer, withImage } from './container.ts';
import type { Host } from './host.ts';
import { interpretEnding, parseSighting, PROBE_ARGUMENTS, surveyorProgram } from './surveyor.ts';
import type { Outcome, Sighting } from './surveyor.ts';

/** Where containers of ours see the daemon's binfmt_misc. */
export const GUEST_MOUNT = '/binfmt';

export function mountInstance(access: 'read' | 'write'): string[] {
  const mount = `type=bind,source=${MOUNT_POINT},target=${GUEST_MOUNT}${access === 'read' ? ',readonly' : ''}`;
  return ['--security-opt', 'label=disable', '--mount', mount];
}

/**
 * Reads the daemon's handlers and runs a program of each architecture under them. It changes nothing and needs
 * no privilege. Unless `thorough`, handlers that look right are trusted where this user cannot make an empty root.
 */
export async function surveyHost(
  runtime: Runtime,
  host: Host,
  architectures: readonly Architecture[],
  thorough = false,
): Promise<Sighting> {
  if (!host.local) return surveyInContainer(runtime, host, architectures);
  const here = await surveyHere(runtime, host.daemon.platform.architecture, architectures);
  if (here && (await isConclusive(here, architectures, thorough))) return here;
  return { ...(await surveyInContainer(runtime, host, architectures)), instance: await readInstance() };
}

/** Undefined where the surveyor cannot run, as when the temporary directory is mounted noexec. */
export function surveyHere(
  runtime: Runtime,
  machine: string,
  architectures: readonly Architecture[],
): Promise<Sighting | undefined> {
  return withTemporaryDirectory(runtime, async (root) => {
    // Synchronously, or a process spawned meanwhile would inherit an open file and cause "text file busy".
    for (const [name, content] of programs(machine, architectures, { root })) {
      writeFileSync(join(root, name), content, { mode: 0o755 });
    }
    const instance = await readInstance();
    const sighting = parseSighting((await runProcess(runtime, join(root, 'surveyor'), [])).stdout, architectures);
    return sighting && { ...sighting, instance };
  });
}

async function isConclusive(
  here: Sighting,
  architectures: readonly Architecture[],
  thorough: boolean,
): Promise<boolean> {
  // Some emulators, such as Rosetta, need the /proc that a container has and an empty root lacks.
  if ([...here.outcomes.values()].some(({ result }) => result === 'failed')) return false;
  if (here.confined) return true;
  if (thorough || here.instance.state === 'unmounted') return false;
  const handlers = architectures.flatMap((each) => pickHandler(here.instance, typicalProgram(each)) ?? []);
  const interpreters = await Promise.all(handlers.map(({ interpreter }) => inspectExecutable(interpreter)));
  return !interpreters.some((file) => file?.dynamic);
}

function surveyInContainer(runtime: Runtime, host: Host, architectures: readonly Architecture[]): Promise<Sighting> {
  const files = programs(host.daemon.platform.architecture, architectures, { binfmt: GUEST_MOUNT });
  return withImage(runtime, host.docker, files, async (image) => {
    const run = (options: string[], command: string[]): Promise<ProcessResult> =>
      runContainer(runtime, host.docker, ['--cap-drop', 'ALL', ...options, image, ...command]);

    // The mount fails where the folder does not exist, or a policy forbids it.
    for (const options of files.has('surveyor') ? [mountInstance('read'), []] : []) {
      const sighting = parseSighting((await run(options, ['/surveyor'])).stdout, architectures);
      if (sighting) return sighting;
    }
    const outcomes = await Promise.all(
      architectures.map(
        async ({ name }) => [name, outcomeOf(await run([], [`/${name}`, ...PROBE_ARGUMENTS]))] as const,
      ),
    );
    const unseen: Instance = { state: 'unmounted', entries: [] };
    return { instance: unseen, outcomes: new Map(outcomes), confined: true };
  });
}

/** For a probe that was a container's own command, on a machine that the surveyor is not written for. */
function outcomeOf({ exitCode, stderr }: ProcessResult): Outcome {
  if (/exec format error/i.test(stderr)) return { result: 'no-handler' };
  if (/exec .*no such file or directory/i.test(stderr)) return { result: 'no-interpreter' };
  if (exitCode !== undefined && (exitCode < 125 || exitCode > 127)) return interpretEnding({ exitCode }, stderr);
  throw refusal({
    code: 'host-probe-failed',
    message: 'The daemon cannot start a container, so there is no telling which platforms it runs.',
    fix: 'Mend what the daemon reports, until `docker run --rm hello-world` works.',
    output: stderr,
  });
}

function programs(...[machine, architectures, options]: Parameters<typeof surveyorProgram>): Map<string, Buffer> {
  const files = new Map(architectures.map((architecture) => [architecture.name, probeProgram(architecture)]));
  const surveyor = surveyorProgram(machine, architectures, options);
  return surveyor ? files.set('surveyor', surveyor) : files;
}
