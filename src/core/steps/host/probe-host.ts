import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspectExecutable } from '../../clients/binfmt/executable.ts';
import { readInstance } from '../../clients/binfmt/instance.ts';
import { runContainer, withImage } from '../../clients/docker/temporary-container.ts';
import { probeProgram } from '../../formats/assembler/probe.ts';
import { MOUNT_POINT, type Instance } from '../../formats/binfmt/entry.ts';
import { pickHandler } from '../../formats/binfmt/match.ts';
import { typicalProgram } from '../../formats/binfmt/qemu.ts';
import type { Architecture } from '../../formats/platform/architectures.ts';
import { temporaryDirectory } from '../../runtime/directories.ts';
import { refusal } from '../../runtime/failure.ts';
import { runProcess, type ProcessResult } from '../../runtime/process.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { Host } from './locate.ts';
import {
  interpretEnding,
  parseProbeResults,
  PROBE_ARGUMENTS,
  probeRunnerProgram,
  type ProbeOutcome,
  type ProbeResults,
} from './probe-runner.ts';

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
export async function probeHost(
  runtime: Runtime,
  host: Host,
  architectures: readonly Architecture[],
  thorough = false,
): Promise<ProbeResults> {
  if (!host.local) return probeInContainer(runtime, host, architectures);
  const here = await probeHere(runtime, host.daemon.platform.architecture, architectures);
  if (here && (await isConclusive(here, architectures, thorough))) return here;
  return { ...(await probeInContainer(runtime, host, architectures)), instance: await readInstance() };
}

/** Undefined where the probe runner cannot run, as when the temporary directory is mounted noexec. */
export async function probeHere(
  runtime: Runtime,
  machine: string,
  architectures: readonly Architecture[],
): Promise<ProbeResults | undefined> {
  await using directory = await temporaryDirectory(runtime);
  const root = directory.path;
  // Synchronously, or a process spawned meanwhile would inherit an open file and cause "text file busy".
  for (const [name, content] of programs(machine, architectures, { root })) {
    writeFileSync(join(root, name), content, { mode: 0o755 });
  }
  const instance = await readInstance();
  const probes = parseProbeResults((await runProcess(runtime, join(root, 'probe-runner'), [])).stdout, architectures);
  return probes && { ...probes, instance };
}

async function isConclusive(
  here: ProbeResults,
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

function probeInContainer(runtime: Runtime, host: Host, architectures: readonly Architecture[]): Promise<ProbeResults> {
  const files = programs(host.daemon.platform.architecture, architectures, { binfmt: GUEST_MOUNT });
  return withImage(runtime, host.docker, files, async (image) => {
    const run = (options: string[], command: string[]): Promise<ProcessResult> =>
      runContainer(runtime, host.docker, ['--cap-drop', 'ALL', ...options, image, ...command]);

    // The mount fails where the folder does not exist, or a policy forbids it.
    for (const options of files.has('probe-runner') ? [mountInstance('read'), []] : []) {
      const probes = parseProbeResults((await run(options, ['/probe-runner'])).stdout, architectures);
      if (probes) return probes;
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

/** For a probe that was a container's own command, on a machine that the probe runner is not written for. */
function outcomeOf({ exitCode, stderr }: ProcessResult): ProbeOutcome {
  if (/exec format error/i.test(stderr)) return { result: 'no-handler' };
  if (/exec .*no such file or directory/i.test(stderr)) return { result: 'no-interpreter' };
  if (exitCode !== undefined && (exitCode < 125 || exitCode > 127)) return interpretEnding({ exitCode }, stderr);
  throw refusal({
    code: 'host-probe-failed',
    message: 'The daemon cannot start a container, so there is no telling which platforms it runs.',
    fix: 'Fix what the daemon reports, until `docker run --rm hello-world` works.',
    output: stderr,
  });
}

function programs(...[machine, architectures, options]: Parameters<typeof probeRunnerProgram>): Map<string, Buffer> {
  const files = new Map(architectures.map((architecture) => [architecture.name, probeProgram(architecture)]));
  const runner = probeRunnerProgram(machine, architectures, options);
  return runner ? files.set('probe-runner', runner) : files;
}
