import { setTimeout as sleep } from 'node:timers/promises';
import type { Job } from '../job.ts';
import type { Site } from '../site.ts';
import { withLock } from '../system/lock.ts';
import { say } from '../system/runtime.ts';
import { bootLog, knowsPlatforms } from './boot-log.ts';
import type { Builder } from './builder.ts';
import { examine, type Condition, type Glance } from './condition.ts';
import { containersOf, type NodeContainer } from './container.ts';
import { createBuilder, creationCommands, dismantle } from './create.ts';
import { externalBuilder } from './external.ts';
import type { Hosts } from './hosts.ts';
import { inspectBuilder } from './inspect.ts';
import { isInUse, takeLease } from './lease.ts';
import { builderName } from './names.ts';
import { setUpNodes, type NodeSetup } from './setup.ts';

// BuildKit remembers for 20 s which platforms it can run.
const RELEARN_MILLISECONDS = 22_000;

interface Lease {
  name: string;
  release: () => Promise<void>;
  /** It has been running since before the handlers changed. */
  isUnaware: boolean;
}

/** Gets a running builder that fits, under the name that it then has. Nothing of ours disturbs it until `release`. */
export async function acquireBuilder(
  site: Site,
  glance?: Glance,
): Promise<{ builder: Builder; release: Lease['release'] }> {
  const { job, builder, hosts } = site;
  const { name, release, isUnaware } = builder.managed
    ? await acquire(job, builder.name, await setUpNodes(site), hosts, glance)
    : { name: builder.name, release: await takeLease(job.runtime, builder.name), isUnaware: hosts.changed };
  try {
    if (isUnaware) await awaitAwareness(job, name, hosts);
  } catch (thrown) {
    await release();
    throw thrown;
  }
  return { builder: { ...builder, name }, release };
}

/** For a dry run: what would make the builder, if it is not there as it should be. */
export async function builderCommands(site: Site): Promise<string[][]> {
  const { job, builder } = site;
  if (job.request.builder) return [];
  if (!builder.managed) return externalBuilder(job, builder.driver).commands;
  const setups = await setUpNodes(site);
  const condition = await examine(job, builder.name, setups);
  if (condition === 'stopped') return [bootCommand(builder.name)];
  return condition === 'ready' ? [] : creationCommands(builder.name, setups);
}

async function acquire(job: Job, name: string, setups: NodeSetup[], hosts: Hosts, glance?: Glance): Promise<Lease> {
  const { runtime } = job;
  // A builder that must be replaced but is in use is left alone, and one that is named after the settings stands in.
  const standIn = builderName(setups.map(({ machine, fingerprint }) => [machine.daemon.address, fingerprint]));
  const containers = containersOf(name, setups);

  const lease = await withLock(runtime, name, async () => {
    let condition = await examine(job, name, setups, glance);
    const isBusy = (): Promise<boolean> => isInUse(runtime, name, containers);
    if ((condition === 'broken' || condition === 'outdated') && name !== standIn && (await isBusy())) return undefined;
    const isRunning = condition === 'ready' || condition === 'unrecorded';
    let isUnaware =
      isRunning && hosts.changed && !(glance?.knowsHandlers ?? (await startedWithHandlers(containers, hosts)));
    if (condition === 'ready' && isUnaware && !(await isBusy())) {
      await Promise.all(containers.map((container) => container.docker.run(['stop', container.name])));
      condition = 'stopped';
      isUnaware = false;
    }
    await mend(job, name, setups, condition);
    return { name, isUnaware, release: await takeLease(runtime, name) };
  });
  if (lease) return lease;
  say(runtime, 'builder', `${name} has other settings and is in use`);
  return acquire(job, standIn, setups, hosts);
}

async function startedWithHandlers(containers: NodeContainer[], { emulated }: Hosts): Promise<boolean> {
  return (await Promise.all(containers.map(bootLog))).every((log) => knowsPlatforms(log, emulated));
}

async function mend(job: Job, name: string, setups: NodeSetup[], condition: Condition): Promise<void> {
  const tell = (message: string): void => say(job.runtime, 'builder', message);
  if (condition === 'ready') return tell(`Using ${name}`);
  if (condition === 'stopped') {
    tell(`Starting ${name}`);
    if ((await job.docker.run(bootCommand(name))).ok) return;
  }
  if (condition === 'absent' || condition === 'unrecorded') {
    tell(`Creating ${name}`);
  } else {
    const reason = condition === 'outdated' ? 'whose settings have changed' : 'which is broken';
    tell(`Replacing ${name}, ${reason}; its cache stays`);
    await dismantle(job, name, setups);
  }
  await createBuilder(job, name, setups);
}

function bootCommand(name: string): string[] {
  return ['buildx', 'inspect', '--bootstrap', name];
}

/** A builder that cannot be restarted probes again when asked, once what it remembers has expired. */
async function awaitAwareness({ runtime, docker }: Job, name: string, { emulated }: Hosts): Promise<void> {
  const deadline = Date.now() + RELEARN_MILLISECONDS;
  for (let isFirst = true; Date.now() < deadline; isFirst = false) {
    const running = (await inspectBuilder(docker, name)).nodes.filter(
      ({ offers, pinned }) => offers.length > pinned.length,
    );
    const offered = running.flatMap(({ offers }) => offers);
    const knows = emulated.every(({ os, architecture }) =>
      offered.some((each) => each.os === os && each.architecture === architecture),
    );
    if (knows || running.length === 0) return;
    if (isFirst) say(runtime, 'builder', `Waiting for ${name} to notice the new handlers`);
    await sleep(1000, undefined, { signal: runtime.signal });
  }
}
