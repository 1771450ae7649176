import type { Job } from '../job.ts';
import { refusal } from '../report/failure.ts';
import { withLock } from '../system/lock.ts';
import { say } from '../system/runtime.ts';
import { builderName } from './names.ts';
import { wantedNodes } from './nodes.ts';
import { createCommands, hasRecord, type NodeRecord } from './record.ts';

/** A builder whose BuildKit daemons Docker does not run: `remote` or `kubernetes`. */
export function externalBuilder({ runtime, request }: Job, driver: string): { name: string; commands: string[][] } {
  const { driverOpts = [], buildkitdFlags: flags, buildkitdConfig: configFile } = request;
  const records = wantedNodes(request).map(({ endpoint, pinned }): NodeRecord => {
    // A remote daemon has its own configuration. The user's file then serves our own registry calls alone.
    const shared = { pinned, flags, configFile: driver === 'remote' ? undefined : configFile };
    // A Kubernetes node has no address. Driver options, such as a node selector, place it.
    return driver === 'kubernetes' && endpoint
      ? { ...shared, driverOpts: [...driverOpts, endpoint] }
      : { ...shared, driverOpts, endpoint: endpoint ?? (driver === 'remote' ? runtime.env.BUILDKIT_HOST : undefined) };
  });
  const name = builderName([driver, records]);
  return { name, commands: hasRecord(runtime, name) ? [] : createCommands(name, driver, records) };
}

/** Only the daemons themselves can say what they run, so this comes before the plan. */
export async function registerExternalBuilder(job: Job, driver: string): Promise<void> {
  const { runtime, docker } = job;
  await withLock(runtime, externalBuilder(job, driver).name, async () => {
    const { name, commands } = externalBuilder(job, driver);
    if (commands.length > 0) say(runtime, 'builder', `Creating ${name} (${driver})`);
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
  });
}
