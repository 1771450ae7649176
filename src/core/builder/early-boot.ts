import { setTimeout as sleep } from 'node:timers/promises';
import type { HostResult } from '../host/prepare.ts';
import type { Job } from '../job.ts';
import type { Plan } from '../plan/plan.ts';
import { withLock } from '../system/lock.ts';
import { say } from '../system/runtime.ts';
import type { Builder } from './builder.ts';
import { examine } from './condition.ts';
import { createBuilder } from './create.ts';
import { prepareHosts, type Hosts } from './hosts.ts';
import { hasRecord } from './record.ts';
import { setUpNodes } from './setup.ts';

// With no lead, a local daemon often starts BuildKit just before the handlers are in, which costs a restart.
const INSTALLER_LEAD_MILLISECONDS = 120;

/**
 * The host step, with a missing builder made meanwhile. BuildKit takes a little longer to start than the handlers do
 * to go in, so it mostly finds them. If it does not, acquiring it restarts it.
 */
export async function prepareHostsAndBoot(job: Job, builder: Builder, plan: Plan, survey?: HostResult): Promise<Hosts> {
  const { dryRun, binfmt } = job.request;
  // Under `never`, a refusal is likely, and it should leave nothing behind.
  const bootsEarly = builder.managed && !dryRun && binfmt !== 'never' && !hasRecord(job.runtime, builder.name);
  const hosts = prepareHosts(job, builder, plan, survey);
  const booting = bootsEarly ? createIfAbsent(job, builder, plan) : undefined;
  await Promise.allSettled([hosts, booting]);
  // If both failed, the host's refusal says more.
  const prepared = await hosts;
  await booting;
  return prepared;
}

async function createIfAbsent(job: Job, builder: Builder, plan: Plan): Promise<void> {
  const [setups] = await Promise.all([setUpNodes({ job, builder, plan }), sleep(INSTALLER_LEAD_MILLISECONDS)]);
  await withLock(job.runtime, builder.name, async () => {
    if ((await examine(job, builder.name, setups)) !== 'absent') return;
    say(job.runtime, 'builder', `Creating ${builder.name}`);
    await createBuilder(job, builder.name, setups);
  });
}
