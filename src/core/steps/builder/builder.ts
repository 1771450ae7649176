import type { Clients } from '../../clients/clients.ts';
import type { Builder } from '../../clients/docker/builders.ts';
import { takeBuildxLock } from '../../clients/docker/configuration.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { Plan } from '../planned-target.ts';
import type { Hosts } from '../prepared-hosts.ts';
import type { Settings } from '../settings.ts';
import { creationCommands } from './create.ts';
import { externalBuilder, externalCommands } from './external.ts';
import { awaitHandlers } from './handlers.ts';
import { installInPods, withInstaller } from './kubernetes.ts';
import { takeLease } from './lease.ts';
import { bootCommand, startManaged, type Started } from './managed.ts';
import { setUpNodes } from './setup.ts';
import { inspectState } from './state.ts';

export { chooseBuilder } from './choose.ts';
export { pullBuilderImage } from './pull.ts';
export { removeBuilder, removeOurBuilders, type Removal } from './remove.ts';

/** A running builder. Nothing of ours disturbs it until it is disposed of. */
export type LeasedBuilder = Builder & AsyncDisposable;

/** The builder step: gets one running builder that fits all the plans. Its name may differ from the chosen one's. */
export async function acquireBuilder(
  runtime: Runtime,
  clients: Clients,
  settings: Settings,
  builder: Builder,
  plans: readonly Plan[],
  hosts: Hosts,
): Promise<LeasedBuilder> {
  const needed = hosts.changed ? hosts.emulated : [];
  const { name, lease, isUnaware } = builder.managed
    ? await startManaged(runtime, builder, (own) => setUpNodes(own, clients, settings, builder, plans), needed)
    : await leaseUnmanaged(runtime, clients, settings, builder, hosts);
  try {
    if (isUnaware) await awaitHandlers(runtime, clients.docker, name, needed);
  } catch (thrown) {
    await lease[Symbol.asyncDispose]();
    throw thrown;
  }
  return { ...builder, ...lease, name };
}

async function leaseUnmanaged(
  runtime: Runtime,
  { docker }: Clients,
  settings: Settings,
  builder: Builder,
  { changed, podInstaller }: Hosts,
): Promise<Started> {
  // Another run may be replacing its pods.
  await using _lock = await takeBuildxLock(runtime, builder.name);
  const name = podInstaller
    ? await installInPods(runtime, docker, withInstaller(settings.builder, podInstaller), builder.name)
    : builder.name;
  return { name, lease: await takeLease(runtime, name), isUnaware: changed };
}

/** For a dry run: what would make the builder, if it is not there as it should be. */
export async function builderCommands(
  runtime: Runtime,
  clients: Clients,
  settings: Settings,
  builder: Builder,
  plans: readonly Plan[],
  { podInstaller }: Hosts,
): Promise<string[][]> {
  if (settings.builder.builder) return [];
  if (podInstaller) {
    return externalCommands(runtime, withInstaller(settings.builder, podInstaller), builder.driver, builder.name);
  }
  if (!builder.managed) return externalBuilder(runtime, settings.builder, builder.driver).commands;
  const setups = await setUpNodes(runtime, clients, settings, builder, plans);
  const state = await inspectState(runtime, builder.name, setups);
  if (state === 'stopped') return [bootCommand(builder.name)];
  return state === 'ready' ? [] : creationCommands(builder.name, setups);
}
