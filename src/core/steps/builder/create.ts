import { writeFile } from 'node:fs/promises';
import { CONTAINER_DRIVER, type Builder } from '../../clients/docker/builders.ts';
import { createDocker, type Docker } from '../../clients/docker/docker.ts';
import { bootLog } from '../../clients/docker/node-container.ts';
import { NATIVE_IMAGES } from '../../clients/docker/temporary-container.ts';
import { isTransient } from '../../clients/registry/transient.ts';
import { refusal } from '../../runtime/failure.ts';
import { allFinished } from '../../runtime/promises.ts';
import { hideCredentials } from '../../runtime/redact.ts';
import { createBackoff } from '../../runtime/retry.ts';
import { say, stoppable, type Runtime } from '../../runtime/runtime.ts';
import type { Run } from '../run.ts';
import { containersOf, contextName } from './names.ts';
import { claimState } from './owner.ts';
import { createCommands, hasLogin, hasRecord, restoreLogins, withoutLogins } from './record.ts';
import { forgetBuilder } from './remove.ts';
import type { NodeSetup } from './setup.ts';

const DAMAGED_STATE = /bbolt|invalid database|database file|checksum error|page \d+ already freed/i;
const RACE =
  /is already in use by container|removal of container .* is already in progress|No such container|is not running/i;

export function creationCommands(name: string, setups: readonly NodeSetup[]): string[][] {
  const contexts = setups.flatMap(({ contextOptions }, index) =>
    contextOptions ? [['context', 'create', contextName(name, index), '--docker', contextOptions]] : [],
  );
  const records = setups.map((setup, index) =>
    setup.contextOptions ? { ...setup, endpoint: contextName(name, index) } : setup,
  );
  if (!setups.some(hasLogin)) return [...contexts, ...createCommands(name, CONTAINER_DRIVER, records)];
  const creations = createCommands(name, CONTAINER_DRIVER, records.map(withoutLogins), { boot: false });
  return [...contexts, ...creations, ['buildx', 'inspect', '--bootstrap', name]];
}

/** Records and boots a builder. Containers that are there already are adopted, and so are their caches. */
export async function createBuilder(
  runtime: Runtime,
  docker: Docker,
  { name, image }: Builder,
  setups: readonly NodeSetup[],
): Promise<void> {
  await Promise.all(setups.map(({ configFile, config }) => writeFile(configFile, config)));
  const backoff = createBackoff(runtime);
  let hasDroppedState = false;
  for (;;) {
    await allFinished(containersOf(name, setups).map((container) => claimState(runtime, name, container)));
    const complaint = await firstComplaint(runtime, docker, name, setups);
    if (complaint === undefined) return;
    // buildx garbles the copy of the log that it prints.
    const log = hideCredentials((await Promise.all(containersOf(name, setups).map(bootLog))).join('\n'));
    const isRace = RACE.test(complaint);
    const dropsState: boolean = !hasDroppedState && DAMAGED_STATE.test(complaint + log);
    hasDroppedState ||= dropsState;
    // If another run was starting the same builder and won, the container is that run's, and must stay.
    await forgetBuilder(runtime, docker, name, dropsState ? 'nothing' : isRace ? 'container' : 'cache');
    if (dropsState) {
      say(runtime, 'builder', 'Its cache is damaged, so it starts with an empty one');
      continue;
    }
    const onWait = (): void => say(runtime, 'builder', 'The builder did not start; trying again');
    if (!(isRace || isTransient(complaint)) || !(await backoff({ onWait }))) throw notStarted(image, complaint, log);
  }
}

/** Removes a builder's record and containers, and keeps their caches. */
export async function dismantle(
  runtime: Runtime,
  docker: Docker,
  name: string,
  setups: readonly NodeSetup[],
): Promise<void> {
  // First, because buildx overlooks a container that it has no record of, and cannot stop a paused one.
  await Promise.all(containersOf(name, setups).map((each) => each.docker.run(['rm', '--force', each.name])));
  await forgetBuilder(runtime, docker, name, 'cache');
}

async function firstComplaint(
  runtime: Runtime,
  docker: Docker,
  name: string,
  setups: readonly NodeSetup[],
): Promise<string | undefined> {
  for (const command of creationCommands(name, setups)) {
    if (command.includes('--bootstrap') && setups.some(hasLogin)) await restoreLogins(runtime, name, setups);
    const { ok, stderr } = await docker.run(command);
    if (!ok) return hideCredentials(stderr.trim());
  }
  return undefined;
}

function notStarted(image: string | undefined, complaint: string, log: string): Error {
  const cannotPull = /^ERROR: .*(pull|manifest|Get "http|resolve reference)/m.test(complaint);
  // BuildKit's own reason is followed by a long stack trace.
  const reason = /^buildkitd: .*/m.exec(log)?.[0];
  return refusal({
    code: 'builder-not-started',
    message: cannotPull ? `The builder's image, ${image}, could not be pulled.` : 'The builder did not start.',
    output: reason ?? complaint.split('\n').slice(-12).join('\n'),
    fix: cannotPull
      ? 'Name a copy that the daemon can reach with `--driver-opt image=REGISTRY/moby/buildkit:buildx-stable-1`.'
      : 'Check `--driver-opt`, `--buildkitd-flags` and `--buildkitd-config`, and that the daemon allows privileged containers.',
  });
}

/**
 * Starts to pull the image of a builder that has yet to be made, until the result is disposed of. buildx pulls it
 * again in any case: the daemon then joins the two downloads, and it is buildx that reports a failure.
 */
export function pullBuilderImage(run: Run, builder: Builder): AsyncDisposable {
  const { name, image, nodes } = builder;
  const own = stoppable(run);
  const machines =
    run.settings.dryRun || !image || hasRecord(run, name) ? [] : nodes.flatMap(({ machine }) => machine ?? []);
  const pulls = Promise.allSettled(
    machines.map(({ docker }) =>
      createDocker(own, docker).run(['pull', '--quiet', '--', image!], { env: NATIVE_IMAGES }),
    ),
  );
  return {
    async [Symbol.asyncDispose]() {
      own[Symbol.dispose]();
      await pulls;
    },
  };
}
