import { setTimeout as sleep } from 'node:timers/promises';
import type { HostResult } from '../host/prepare.ts';
import { forkJob, type Job } from '../job.ts';
import type { Plan } from '../plan/plan.ts';
import { withLock } from '../system/lock.ts';
import { allFinished } from '../system/promises.ts';
import { overhear, say } from '../system/runtime.ts';
import { knowsPlatforms, whenBooting, whenServing } from './boot-log.ts';
import type { Builder } from './builder.ts';
import { examine, type Glance } from './condition.ts';
import { containersOf } from './container.ts';
import { createBuilder, dismantle } from './create.ts';
import { prepareHosts, type Hosts } from './hosts.ts';
import { hasRecord, recordStamp } from './record.ts';
import { setUpNodes, type NodeSetup } from './setup.ts';

// With no lead, BuildKit may look for emulators just before they are in, which costs a restart.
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
  const { runtime, heard } = overhear(job.runtime, ({ type }) => type === 'status');
  const preparing = prepareHosts({ ...job, runtime }, builder, plan, survey);
  const underWay = Promise.race([preparing, heard.then(() => sleep(INSTALLER_LEAD_MILLISECONDS))]);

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

/** buildx polls a new BuildKit with a process at a time, which slows it down. Where we can read its log, we take over. */
async function createAndWatch(
  job: Job,
  name: string,
  setups: NodeSetup[],
  hosts: Promise<Hosts>,
): Promise<Glance | undefined> {
  say(job.runtime, 'builder', `Creating ${name}`);
  const nodes = containersOf(name, setups);
  const fork = forkJob(job);
  const created = createBuilder(fork.job, name, setups).then(() => false);
  const booting = Promise.all(nodes.map((node) => whenBooting(fork.job.runtime, node))).then(
    () => true,
    () => created,
  );
  const takesOver = await Promise.race([created, booting]).finally(fork.stop);
  await Promise.allSettled([created]);
  if (!takesOver) return undefined;

  const boots = await allFinished(nodes.map((node) => whenServing(job.runtime, node))).catch(() => undefined);
  if (!boots) {
    // Left to buildx, the same failure is explained, or mended.
    await dismantle(job, name, setups);
    return void (await createBuilder(job, name, setups));
  }
  const { emulated } = await hosts;
  return {
    stamp: recordStamp(job.runtime, name),
    states: boots.map(({ state }) => state),
    knowsHandlers: boots.every(({ log }) => knowsPlatforms(log, emulated)),
  };
}
