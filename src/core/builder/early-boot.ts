import { setTimeout as sleep } from 'node:timers/promises';
import type { HostResult } from '../host/prepare.ts';
import { forkJob, type Job } from '../job.ts';
import type { Plan } from '../plan/plan.ts';
import type { ProgressEvent } from '../report/event.ts';
import { withLock } from '../system/lock.ts';
import { allFinished } from '../system/promises.ts';
import { say, type Runtime } from '../system/runtime.ts';
import { knowsPlatforms, watchBoot } from './boot-log.ts';
import type { Builder } from './builder.ts';
import { examine, type Glance } from './condition.ts';
import { createBuilder } from './create.ts';
import { prepareHosts, type Hosts } from './hosts.ts';
import { containerName, nodeName } from './names.ts';
import { hasRecord, recordStamp } from './record.ts';
import { setUpNodes, type NodeSetup } from './setup.ts';

// Measured: with less, BuildKit now and then looks for emulators just before they are in.
const INSTALLER_LEAD_MILLISECONDS = 40;

/**
 * The host step, with a missing builder made meanwhile. BuildKit takes a little longer to start than the handlers do
 * to go in, so it mostly finds them. If it does not, acquiring it restarts it.
 */
export async function prepareHostsAndBoot(
  job: Job,
  builder: Builder,
  plan: Plan,
  { survey, glance }: { survey?: HostResult; glance?: Glance },
): Promise<{ hosts: Hosts; booted?: Glance }> {
  if (!builder.managed || job.request.dryRun || hasRecord(job.runtime, builder.name)) {
    return { hosts: await prepareHosts(job, builder, plan, survey) };
  }
  // The host step speaks only when it has begun a repair.
  const { runtime, spoken } = overhear(job.runtime);
  const preparing = prepareHosts({ ...job, runtime }, builder, plan, survey);
  const underWay = Promise.race([preparing, spoken.then(() => sleep(INSTALLER_LEAD_MILLISECONDS))]);

  async function createIfAbsent(): Promise<Glance | undefined> {
    const [setups] = await Promise.all([setUpNodes({ job, builder, plan }), underWay]);
    return withLock(job.runtime, builder.name, async () => {
      const isAbsent = (await examine(job, builder.name, setups, glance)) === 'absent';
      return isAbsent ? createAndWatch(job, builder.name, setups, preparing) : undefined;
    });
  }
  const [hosts, booted] = await allFinished([preparing, createIfAbsent()]);
  return { hosts, booted };
}

function overhear(given: Runtime): { runtime: Runtime; spoken: Promise<void> } {
  let hear!: () => void;
  const spoken = new Promise<void>((resolve) => (hear = resolve));
  function emit(event: ProgressEvent): void {
    given.emit(event);
    if (event.type === 'status') hear();
  }
  return { runtime: { ...given, emit }, spoken };
}

/** buildx polls a new BuildKit, and then connects to it for nothing. Where we can see it serve, we end that wait. */
async function createAndWatch(
  job: Job,
  name: string,
  setups: NodeSetup[],
  hosts: Promise<Hosts>,
): Promise<Glance | undefined> {
  say(job.runtime, 'builder', `Creating ${name}`);
  const fork = forkJob(job);
  const created = createBuilder(fork.job, name, setups).then(() => undefined);
  const watched = Promise.all(
    setups.map(({ machine }, index) => watchBoot(fork.job.runtime, machine, containerName(nodeName(name, index)))),
  );
  const boots = await Promise.race([created, watched.catch(() => created)]).finally(fork.stop);
  await Promise.allSettled([created]);
  if (!boots) return undefined;
  const { emulated } = await hosts;
  return {
    stamp: recordStamp(job.runtime, name),
    states: boots.map(({ state }) => state),
    knowsHandlers: boots.every(({ log }) => knowsPlatforms(log, emulated)),
  };
}
