import { formatPlatform, type Platform } from '../../../formats/platform/platform.ts';
import type { Runner } from './loaded-image.ts';
import { createTail } from './output.ts';

/** How a container stands. */
export interface ContainerState {
  /** `refused`: the daemon could not make it, or not execute its command. */
  status: 'starting' | 'running' | 'healthy' | 'exited' | 'refused';
  exitCode?: number;
  /** For how long it has run. */
  seconds: number;
  output: string;
}

export interface ContainerRequest {
  /** Of a loaded image. The container takes the same, and is removed with it. */
  name: string;
  platform: Platform;
  /** The CPU that QEMU is to emulate. */
  cpu?: string;
  /** In place of the entrypoint and the command. */
  command?: { argv: string[]; directory: string };
}

interface Inspected {
  State: { Running: boolean; ExitCode: number; Error?: string; Health?: { Status: string } };
}

/** Starts a container with no network, no mounts and Docker's default rights. Returns what tells its state. */
export async function startContainer(
  { docker }: Runner,
  { name, platform, cpu, command }: ContainerRequest,
): Promise<() => Promise<ContainerState>> {
  const [program, ...args] = command?.argv ?? [];
  await docker.run(['rm', '--force', '--volumes', name]);
  const created = await docker.run([
    ...['create', '--name', name, '--platform', formatPlatform(platform), '--network', 'none'],
    // One name for all platforms keeps their outputs comparable, and the daemon's log driver may send output elsewhere.
    ...['--hostname', 'localhost', '--log-driver', 'none'],
    ...(cpu ? ['--env', `QEMU_CPU=${cpu}`] : []),
    ...(command ? ['--no-healthcheck', `--workdir=${command.directory}`, `--entrypoint=${program}`] : []),
    ...[name, ...args],
  ]);
  if (!created.ok) return () => Promise.resolve({ status: 'refused', seconds: 0, output: created.stderr });

  const tail = createTail();
  let startedAt = Date.now();
  let endedAt: number | undefined;
  let wasSeenRunning = false;
  // It ends when the container does, at the latest when that is removed. An interrupt shows in the next look.
  void docker
    .run(['start', '--attach', name], tail)
    .catch(() => {})
    .then(() => (endedAt = Date.now()));

  return async () => {
    const hasEnded = endedAt !== undefined;
    const { State: state } = (await docker.inspect<Inspected>('container', name)) ?? {};
    // A busy daemon may take long to start it, which is no part of its life.
    if (!wasSeenRunning && !hasEnded) startedAt = Date.now();
    wasSeenRunning ||= state?.Running === true;
    const seen = { seconds: Math.max(0, (endedAt ?? Date.now()) - startedAt) / 1000, output: tail.text() };
    if (state?.Running) return { ...seen, status: state.Health?.Status === 'healthy' ? 'healthy' : 'running' };
    // Its last output may still be on the way.
    if (!hasEnded) return { ...seen, status: 'starting' };
    return state && !state.Error
      ? { ...seen, status: 'exited', exitCode: state.ExitCode }
      : { ...seen, status: 'refused' };
  };
}
