import { join, resolve } from 'node:path';
import { parse } from 'smol-toml';
import { buildxDirectory } from '../../clients/docker/configuration.ts';
import { messageOf, usageFailure } from '../../runtime/failure.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { readTextIfPresent } from '../../runtime/text.ts';
import type { BuildkitdConfig } from '../../steps/settings.ts';

/** The user's buildkitd.toml: the one named, or else the one that buildx would pick up. */
export async function readBuildkitdConfig(runtime: Runtime, named?: string): Promise<BuildkitdConfig> {
  const path = resolve(runtime.cwd, named || join(buildxDirectory(runtime), 'buildkitd.default.toml'));
  try {
    const text = await readTextIfPresent(path);
    if (text === undefined && named) throw new Error('there is no such file.');
    return parse(text ?? '', { integersAsBigInt: 'asNeeded' });
  } catch (thrown) {
    const { line } = thrown as { line?: number };
    throw usageFailure(
      {
        code: 'buildkitd-config-invalid',
        message: `Cannot read ${path}: ${messageOf(thrown).split('\n')[0]}`,
        location: line ? { file: named ?? path, line } : undefined,
        fix: "Name a TOML file with `--buildkitd-config`. Put Windows paths in 'single quotes', where \\ is no escape.",
      },
      { cause: thrown },
    );
  }
}
