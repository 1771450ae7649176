import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { BuildRequest } from '../../core/commands/request/request.ts';
import type { BuildxOptions } from '../../core/formats/buildx/options.ts';
import { parseDuration } from '../../core/formats/duration.ts';
import type { BuilderOptions, CheckOptions, HostOptions } from '../../core/steps/settings.ts';
import type { Step } from '../step.ts';
import { readAttestations } from './attestations.ts';
import { expandContext, readContext } from './context.ts';
import { invalidInput, type Inputs } from './inputs.ts';
import { readSecrets } from './secrets.ts';

/** The build that the inputs ask for, and the variables that hold its secrets. */
export async function readBuildRequest(step: Step): Promise<{ request: BuildRequest; env: Record<string, string> }> {
  const { inputs, run } = step;
  const context = readContext(inputs, run);
  const { specifications, env } = readSecrets(step, context);
  const request: BuildRequest = {
    ...readBuildxOptions(step),
    ...(await readBuilderOptions(step)),
    ...readHostOptions(inputs),
    ...readCheckOptions(inputs),
    ...readRelease(inputs),
    context,
    file: inputs.text('file'),
    platforms: readPlatforms(step) ?? 'native',
    tags: inputs.list('tags', 'csv'),
    push: inputs.flag('push'),
    load: inputs.flag('load'),
    outputs: inputs.list('outputs', 'raw'),
    secrets: specifications,
    call: inputs.text('call'),
    accelerate: inputs.flag('accelerate'),
    dryRun: inputs.flag('dry-run'),
    timeoutSeconds: readTimeout(inputs),
  };
  return { request: { ...request, attests: readAttestations(step, request) }, env };
}

export function readPlatforms({ inputs, runtime }: Step): string[] | 'all' | undefined {
  const names = inputs.list('platforms', 'csv');
  if (names.join().toLowerCase() === 'all') return 'all';
  if (names.length > 0) return names;
  const { DOCKER_DEFAULT_PLATFORM: usual } = runtime.env;
  return usual ? [usual] : undefined;
}

export function readRelease(inputs: Inputs): Pick<BuildRequest, 'release' | 'ifExists' | 'sign'> {
  return {
    release: inputs.list('release', 'csv'),
    ifExists: inputs.choice('if-exists', ['overwrite', 'skip', 'fail']),
    sign: inputs.text('sign'),
  };
}

export function readHostOptions(inputs: Inputs): HostOptions {
  return { binfmt: inputs.choice('binfmt', ['auto', 'never', 'reset']), binfmtImage: inputs.text('binfmt-image') };
}

export function readCheckOptions(inputs: Inputs): CheckOptions {
  return {
    verify: inputs.choice('verify', ['files', 'manifest']),
    allowForeign: inputs.list('allow-foreign', 'raw'),
    strict: inputs.flag('strict'),
    start: inputs.flag('start'),
    startEnv: inputs.list('start-env', 'lines'),
    startArgs: inputs.list('start-args', 'raw'),
    test: [inputs.text('test') ?? []].flat(),
    smoke: inputs.text('smoke'),
  };
}

function readBuildxOptions({ inputs, run }: Step): BuildxOptions {
  return {
    addHosts: inputs.list('add-hosts', 'csv'),
    allow: inputs.list('allow', 'csv'),
    annotations: inputs.list('annotations', 'lines'),
    buildArgs: inputs.list('build-args', 'lines'),
    buildContexts: inputs.list('build-contexts', 'lines').map((item) => expandContext(item, run)),
    cacheFrom: inputs.list('cache-from', 'attributes'),
    cacheTo: inputs.list('cache-to', 'attributes'),
    cgroupParent: inputs.text('cgroup-parent'),
    labels: inputs.list('labels', 'lines'),
    network: inputs.text('network'),
    noCache: inputs.flag('no-cache'),
    noCacheFilters: inputs.list('no-cache-filters', 'csv'),
    pull: inputs.flag('pull'),
    shmSize: inputs.text('shm-size'),
    ssh: inputs.list('ssh', 'csv'),
    target: inputs.text('target'),
    ulimits: inputs.list('ulimit', 'lines'),
  };
}

export async function readBuilderOptions(step: Step): Promise<BuilderOptions> {
  const { inputs } = step;
  return {
    builder: inputs.text('builder'),
    driver: inputs.text('driver'),
    driverOpts: inputs.list('driver-opts', 'raw'),
    endpoint: inputs.text('endpoint'),
    buildkitdConfig: inputs.text('buildkitd-config') ?? (await writeInlineConfig(step)),
    buildkitdFlags: inputs.text('buildkitd-flags'),
    nodes: inputs.list('nodes', 'raw'),
  };
}

async function writeInlineConfig({ inputs, scratch }: Step): Promise<string | undefined> {
  const config = inputs.text('buildkitd-config-inline');
  if (config === undefined) return undefined;
  const path = join(scratch, 'buildkitd.toml');
  await writeFile(path, `${config}\n`);
  return path;
}

export function readTimeout(inputs: Inputs): number | undefined {
  const text = inputs.text('timeout');
  const seconds = text === undefined ? undefined : parseDuration(text);
  if (text && seconds === undefined) throw invalidInput('timeout', `is "${text}"`, 'Write it like 90s, 20m or 1h30m.');
  return seconds;
}
