import { join } from 'node:path';
import { buildxDirectory } from '../../clients/docker/configuration.ts';
import { warning, type Finding } from '../../runtime/finding.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { readTextIfPresent } from '../../runtime/text.ts';
import { isOurBuilder } from './names.ts';
import { hasRecord } from './record.ts';

/** In a workflow, a builder that an earlier step selected was meant for this build. On a laptop it is only a habit. */
export async function checkSelectedBuilder(runtime: Runtime): Promise<Finding[]> {
  const name = runtime.env.GITHUB_ACTIONS === 'true' && (await selectedBuilder(runtime));
  if (!name || isOurBuilder(name) || !hasRecord(runtime, name)) return [];
  return [
    warning({
      code: 'builder-ignored',
      message: `An earlier step, such as docker/setup-buildx-action, selected the builder ${name}. This build does not use it, nor its mirrors and nodes.`,
      fix: "To use it, set `builder` (`--builder`) to that step's `name` output. Otherwise delete the step.",
    }),
  ];
}

async function selectedBuilder(runtime: Runtime): Promise<string | undefined> {
  try {
    const text = await readTextIfPresent(join(buildxDirectory(runtime), 'current'));
    return (JSON.parse(text ?? '') as { Name?: string }).Name;
  } catch {
    return undefined;
  }
}
