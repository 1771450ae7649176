import { takeBuildxLock } from '../../clients/docker/configuration.ts';
import type { Docker } from '../../clients/docker/docker.ts';
import { refusal } from '../../runtime/failure.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { BuilderOptions } from '../settings.ts';
import { builderName } from './names.ts';
import { wantedNodes } from './options.ts';
import { createCommands, hasRecord, type NodeRecord } from './record.ts';

/** A builder whose BuildKit daemons Docker does not run: `remote` or `kubernetes`. */
export function externalBuilder(
  runtime: Runtime,
  options: BuilderOptions,
  driver: string,
): { name: string; commands: string[][] } {
  const name = builderName([driver, nodeRecords(runtime, options, driver)]);
  return { name, commands: hasRecord(runtime, name) ? [] : externalCommands(runtime, options, driver, name) };
}

export function externalCommands(runtime: Runtime, options: BuilderOptions, driver: string, name: string): string[][] {
  return createCommands(name, driver, nodeRecords(runtime, options, driver));
}

function nodeRecords(runtime: Runtime, options: BuilderOptions, driver: string): NodeRecord[] {
  const { driverOpts = [], buildkitdFlags: flags, buildkitdConfig: configFile } = options;
  return wantedNodes(options).map(({ endpoint, pinned }): NodeRecord => {
    // A remote daemon has its own configuration. The user's file then serves our own registry calls alone.
    const shared = { pinned, flags, configFile: driver === 'remote' ? undefined : configFile };
    // A Kubernetes node has no address. Driver options, such as a node selector, place it.
    return driver === 'kubernetes' && endpoint
      ? { ...shared, driverOpts: [...driverOpts, endpoint] }
      : { ...shared, driverOpts, endpoint: endpoint ?? (driver === 'remote' ? runtime.env.BUILDKIT_HOST : undefined) };
  });
}

/** Only the daemons themselves can say what they run, so this comes before the plan. */
export async function registerExternalBuilder(
  runtime: Runtime,
  docker: Docker,
  options: BuilderOptions,
  driver: string,
): Promise<string> {
  await using _lock = await takeBuildxLock(runtime, externalBuilder(runtime, options, driver).name);
  const { name, commands } = externalBuilder(runtime, options, driver);
  const message = `${commands.length > 0 ? 'Creating' : 'Using'} ${name} (${driver})`;
  runtime.emit({ type: 'status', phase: 'builder', message, builder: name });
  await createExternalBuilder(docker, name, driver, commands);
  return name;
}

export async function createExternalBuilder(
  docker: Docker,
  name: string,
  driver: string,
  commands: string[][],
): Promise<void> {
  for (const command of commands) {
    const { ok, stderr } = await docker.run(command);
    if (ok) continue;
    await docker.run(['buildx', 'rm', '--force', name]);
    throw refusal({
      code: 'builder-unavailable',
      message: `The ${driver} builder could not be created.`,
      fix: 'Check `--endpoint`, `--node` and `--driver-opt`, and that BuildKit answers there.',
      output: stderr,
    });
  }
}
