import { join, resolve } from 'node:path';
import { parse } from 'smol-toml';
import { buildxDirectory } from '../../clients/docker/configuration.ts';
import { messageOf, usageFailure } from '../../runtime/failure.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { listWords, readTextIfPresent } from '../../runtime/text.ts';
import type { BuildkitdConfig, BuildSettings, Settings } from '../../steps/settings.ts';
import { readChecks } from './checks.ts';
import type { PublishRequest, RunRequest } from './request.ts';
import { readSigning } from './signing.ts';

/** What holds for every command that verifies or publishes. */
export async function readSettings(runtime: Runtime, request: PublishRequest): Promise<Settings> {
  const { binfmt, binfmtImage, dryRun } = request;
  return {
    host: { binfmt, binfmtImage },
    checks: await readChecks(runtime, request),
    signing: await readSigning(runtime, request.sign),
    ifExists: readIfExists(request),
    dryRun,
  };
}

/** Refuses options that contradict each other, and settles those that imply others. */
export async function readBuildSettings(
  runtime: Runtime,
  request: RunRequest,
  scratch: string,
): Promise<BuildSettings> {
  const shaping = Object.entries({
    '--driver': request.driver,
    '--driver-opt': request.driverOpts,
    '--endpoint': request.endpoint,
    '--node': request.nodes,
    '--buildkitd-flags': request.buildkitdFlags,
  }).flatMap(([flag, value]) => (value?.length ? flag : []));
  if (request.builder && shaping.length > 0) {
    throw usageFailure({
      code: 'options-conflict',
      message: `The builder ${request.builder} is used as it is, so ${listWords(shaping)} cannot apply to it.`,
      fix: 'Leave out `--builder` to have a builder made with those settings.',
    });
  }
  if (request.sign !== undefined && request.targets.some(({ part }) => part)) {
    throw usageFailure({
      code: 'options-conflict',
      message: 'A part is not the image that gets the tags, so it is not what must be signed.',
      fix: 'Give `--sign` to `multiarch-build merge` instead.',
    });
  }
  if (readIfExists(request) && request.targets.some(({ part }) => part)) {
    throw usageFailure({
      code: 'options-conflict',
      message: 'A part updates no tag, so `--if-exists` does not apply to it.',
      fix: 'Give `--if-exists` to `multiarch-build merge` instead.',
    });
  }
  const { driver, driverOpts, endpoint, nodes, buildkitdFlags, buildkitdConfig } = request;
  // Acceleration is safe only because the files are verified.
  const verify = request.targets.some(({ accelerate }) => accelerate) ? 'files' : request.verify;
  const call = request.call === 'build' ? undefined : request.call || undefined;
  return {
    builder: {
      ...{ driver, driverOpts, endpoint, nodes, buildkitdFlags, buildkitdConfig },
      builder: request.builder || (shaping.length === 0 && runtime.env.BUILDX_BUILDER) || undefined,
      config: await readBuildkitdConfig(runtime, buildkitdConfig),
    },
    ...(await readSettings(runtime, { ...request, verify })),
    ...(call && { ifExists: undefined }),
    bake: request.bake,
    cacheMounts: request.cacheMounts ? resolve(runtime.cwd, request.cacheMounts) : undefined,
    call,
    scratch,
  };
}

function readIfExists({ ifExists = 'overwrite' }: PublishRequest): Settings['ifExists'] {
  if (ifExists === 'overwrite') return undefined;
  if (ifExists === 'skip' || ifExists === 'fail') return ifExists;
  // A caller in JavaScript may pass anything, and a misspelling must not overwrite a release.
  throw usageFailure({
    code: 'usage',
    message: `\`ifExists\` cannot be "${String(ifExists)}".`,
    fix: 'Write overwrite, skip or fail.',
  });
}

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
