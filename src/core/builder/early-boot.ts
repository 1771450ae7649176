import type { Job } from '../job.ts';
import type { Plan } from '../plan/plan.ts';
import { withLock } from '../system/lock.ts';
import { say } from '../system/runtime.ts';
import type { Builder } from './builder.ts';
import { examine } from './condition.ts';
import { createBuilder } from './create.ts';
import { prepareHosts, type Hosts, type HostTiming } from './hosts.ts';
import { setUpNodes } from './setup.ts';

/**
 * The host step, with a missing builder made while the installer runs. BuildKit takes a little longer to start than
 * the handlers do to go in, so it mostly finds them. If it does not, acquiring it restarts it.
 */
export async function prepareHostsAndBoot(
  job: Job,
  builder: Builder,
  plan: Plan,
  survey: HostTiming['survey'],
): Promise<Hosts> {
  let booting: Promise<void> | undefined;
  const onInstall = (): void => {
    if (!builder.managed || builder.nodes.length > 1) return;
    booting ??= createIfAbsent(job, builder, plan);
    // It is awaited below.
    booting.catch(() => {});
  };
  const hosts = await prepareHosts(job, builder, plan, { survey, onInstall }).finally(() => booting?.catch(() => {}));
  await booting;
  return hosts;
}

async function createIfAbsent(job: Job, builder: Builder, plan: Plan): Promise<void> {
  const setups = await setUpNodes({ job, builder, plan });
  await withLock(job.runtime, builder.name, async () => {
    if ((await examine(job, builder.name, setups)) !== 'absent') return;
    say(job.runtime, 'builder', `Creating ${builder.name}`);
    await createBuilder(job, builder.name, setups);
  });
}
