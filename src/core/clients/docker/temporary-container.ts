import { randomBytes } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { refusal } from '../../runtime/failure.ts';
import type { ProcessResult } from '../../runtime/process.ts';
import { unstoppable, type Runtime } from '../../runtime/runtime.ts';
import { createDocker, type Docker } from './docker.ts';

/** On the containers and images made here, which outlive a run only if it is killed. */
const TEMPORARY_LABEL = 'multiarch-build.temporary';

const GRACE_MILLISECONDS = 3000;
const SETTLE_MILLISECONDS = 300;
const PATIENCE_MILLISECONDS = 120_000;

/** A user's default platform is meant for their own images: ours must be the daemon's. */
export const NATIVE_IMAGES = { DOCKER_DEFAULT_PLATFORM: undefined };

/** Arguments for a short-lived container, as they are shown to the user. */
export function runArguments(args: readonly string[]): string[] {
  return ['run', '--rm', '--network', 'none', ...args];
}

/** Runs a container and leaves nothing of it behind, even when interrupted. */
export async function runContainer(runtime: Runtime, docker: Docker, args: readonly string[]): Promise<ProcessResult> {
  const name = `multiarch-build-${randomBytes(6).toString('hex')}`;
  const named = runArguments(['--name', name, '--label', TEMPORARY_LABEL, ...args]);
  let result: ProcessResult | undefined;
  try {
    result = await withGrace(runtime, docker, (patient) =>
      patient.run(named, { env: NATIVE_IMAGES, timeoutMilliseconds: PATIENCE_MILLISECONDS }),
    );
  } finally {
    if (!result?.ok && (runtime.signal.aborted || result?.exitCode === undefined)) {
      // Ctrl-C reaches the client too, and the daemon may still be creating what it had asked for.
      await sleep(SETTLE_MILLISECONDS);
      await tidy(runtime, docker, ['rm', '--force', '--volumes', name]);
    }
  }
  runtime.signal.throwIfAborted();
  return result;
}

/** Makes a temporary image that holds nothing but these programs. It is imported, so no registry is involved. */
export async function withImage<T>(
  runtime: Runtime,
  docker: Docker,
  programs: ReadonlyMap<string, Buffer>,
  work: (image: string) => Promise<T>,
): Promise<T> {
  const input = await archive(programs);
  // The label's value keeps runs that start together from sharing, and removing, one image.
  const label = `${TEMPORARY_LABEL}=${randomBytes(6).toString('hex')}`;
  const imported = await withGrace(runtime, docker, (patient) =>
    patient.run(['import', '--change', `LABEL ${label}`, '-'], { env: NATIVE_IMAGES, input }),
  );
  const image = imported.ok ? /[0-9a-f]{64}/.exec(imported.stdout)?.[0] : undefined;
  try {
    if (image) return await work(image);
    throw refusal({
      code: 'host-probe-failed',
      message: 'The daemon would not import the tiny image that shows which platforms it can run.',
      fix: 'Fix what the daemon reports; a full disk is the usual cause.',
      output: imported.stderr,
    });
  } finally {
    if (image) await tidy(runtime, docker, ['rmi', '--force', image]);
    else if (runtime.signal.aborted) {
      await sleep(SETTLE_MILLISECONDS);
      await tidy(runtime, docker, ['image', 'prune', '--force', '--filter', `label=${label}`]);
    }
  }
}

/** An interrupt lets the call finish first: an installer stopped half-way would leave a handler removed. */
async function withGrace<T>(runtime: Runtime, docker: Docker, work: (docker: Docker) => Promise<T>): Promise<T> {
  runtime.signal.throwIfAborted();
  const late = new AbortController();
  const abortLater = (): void => void setTimeout(() => late.abort(), GRACE_MILLISECONDS).unref();
  runtime.signal.addEventListener('abort', abortLater);
  try {
    return await work(createDocker({ ...runtime, signal: late.signal }, docker));
  } finally {
    runtime.signal.removeEventListener('abort', abortLater);
  }
}

async function tidy(runtime: Runtime, docker: Docker, args: string[]): Promise<void> {
  await createDocker(unstoppable(runtime), docker).run(args, { timeoutMilliseconds: GRACE_MILLISECONDS * 3 });
}

async function archive(programs: ReadonlyMap<string, Buffer>): Promise<Buffer> {
  const { default: tar } = await import('tar-stream');
  const pack = tar.pack();
  for (const [name, content] of programs) pack.entry({ name, mode: 0o755 }, content);
  pack.finalize();
  return buffer(pack);
}

/** Only `kill -9` leaves any behind. The age keeps this away from those of a run that is going on. */
export async function pruneTemporaries(docker: Docker): Promise<void> {
  const filters = ['--filter', `label=${TEMPORARY_LABEL}`, '--filter', 'until=10m'];
  for (const kind of ['container', 'image']) await docker.run([kind, 'prune', '--force', ...filters]);
}
