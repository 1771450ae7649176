import type { Builder } from '../../clients/docker/builders.ts';
import { takeBuildxLock } from '../../clients/docker/configuration.ts';
import type { Plan } from '../planned-target.ts';
import type { Hosts } from '../prepared-hosts.ts';
import type { BuildRun } from '../run.ts';
import { creationCommands } from './create.ts';
import { externalBuilder, externalCommands } from './external.ts';
import { awaitHandlers } from './handlers.ts';
import { installInPods, withInstaller } from './kubernetes.ts';
import { takeLease } from './lease.ts';
import { bootCommand, inspectState, startManaged, type StartedBuilder } from './managed.ts';
import { setUpNodes } from './setup.ts';

export { chooseBuilder } from './choose.ts';
export { pullBuilderImage } from './create.ts';
export { removeBuilder, removeOurBuilders, type Removal } from './remove.ts';

/** A running builder. Nothing of ours disturbs it until it is disposed of. */
export type LeasedBuilder = Builder & AsyncDisposable;

/** The builder step: gets one running builder that fits all the plans. Its name may differ from the chosen one's. */
export async function acquireBuilder(
  run: BuildRun,
  builder: Builder,
  plans: readonly Plan[],
  hosts: Hosts,
): Promise<LeasedBuilder> {
  const needed = hosts.changed ? hosts.emulated : [];
  const { name, lease, isUnaware } = builder.managed
    ? await startManaged(run, builder, (own) => setUpNodes({ ...run, ...own }, builder, plans), needed)
    : await leaseUnmanaged(run, builder, hosts);
  try {
    if (isUnaware) await awaitHandlers(run, run.clients.docker, name, needed);
  } catch (thrown) {
    await lease[Symbol.asyncDispose]();
    throw thrown;
  }
  return { ...builder, ...lease, name };
}

async function leaseUnmanaged(
  run: BuildRun,
  builder: Builder,
  { changed, podInstaller }: Hosts,
): Promise<StartedBuilder> {
  // Another run may be replacing its pods.
  await using _lock = await takeBuildxLock(run, builder.name);
  const name = podInstaller
    ? await installInPods(run, run.clients.docker, withInstaller(run.settings.builder, podInstaller), builder.name)
    : builder.name;
  return { name, lease: await takeLease(run, name), isUnaware: changed };
}

/** For a dry run: what would make the builder, if it is not there as it should be. */
export async function builderCommands(
  run: BuildRun,
  builder: Builder,
  plans: readonly Plan[],
  { podInstaller }: Hosts,
): Promise<string[][]> {
  const { settings } = run;
  if (settings.builder.builder) return [];
  if (podInstaller) {
    return externalCommands(run, withInstaller(settings.builder, podInstaller), builder.driver, builder.name);
  }
  if (!builder.managed) return externalBuilder(run, settings.builder, builder.driver).commands;
  const setups = await setUpNodes(run, builder, plans);
  const state = await inspectState(run, builder.name, setups);
  if (state === 'stopped') return [bootCommand(builder.name)];
  return state === 'ready' ? [] : creationCommands(builder.name, setups);
}
