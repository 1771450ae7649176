import { mkdir } from 'node:fs/promises';
import { basename, resolve } from 'node:path';
import { readDockerfile } from '../../clients/context/dockerfile-source.ts';
import { openContext, type Fetches } from '../../clients/context/open-context.ts';
import { pickBuildxOptions } from '../../formats/buildx/options.ts';
import { parseAnnotations } from '../../formats/oci/annotations.ts';
import { parsePlatforms } from '../../formats/platform/parse.ts';
import { DEFAULT_PLATFORMS, formatPlatforms, type Platform } from '../../formats/platform/platform.ts';
import { usageFailure } from '../../runtime/failure.ts';
import { notice } from '../../runtime/finding.ts';
import { formatCommand } from '../../runtime/format.ts';
import { announce } from '../../runtime/report.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { readTextIfPresent } from '../../runtime/text.ts';
import type { Target } from '../../steps/target.ts';
import { parseDestinations } from './destinations.ts';
import type { NamedTargetRequest, TargetRequest } from './request.ts';
import { readSecrets } from './secrets.ts';

const BAKE_NAME = /^(docker-)?(compose|bake)([.-].*)?\.(ya?ml|json|hcl)$/i;
const BAKE_CONTENT = /^(services:|(target|group)\s+"[^"]+"\s*\{|\s*\{?\s*"(target|group)"\s*:\s*\{)/m;
// Other frontends take YAML and HCL too, and are named in a first line like this.
const FRONTEND = /^\s*(#|\/\/)\s*syntax\s*=/;

export async function readTarget(
  runtime: Runtime,
  request: NamedTargetRequest,
  scratch: string,
  fetches: Fetches,
): Promise<Target> {
  await mkdir(scratch);
  const target = {
    name: request.name,
    cacheOnly: request.cacheOnly,
    call: request.targetCall,
    platforms: wantedPlatforms(runtime, request),
    destinations: parseDestinations(runtime, request),
    annotations: parseAnnotations(request.annotations),
    secrets: await readSecrets(runtime, request.secrets, scratch),
    source: await readDockerfile(runtime, request),
    options: pickBuildxOptions(request),
    accelerate: request.accelerate ?? false,
    scratch,
  };
  const { values, redact } = target.secrets;
  const access = { ...target.options, secrets: values, redact, scratch, fetches };
  return { ...target, source: await openContext(runtime, target.source, access) };
}

function wantedPlatforms(runtime: Runtime, { platforms = [] }: TargetRequest): Target['platforms'] {
  if (platforms === 'all' || platforms === 'native') return platforms;
  if (platforms.length === 0) return defaultPlatforms(runtime);
  const parsed = parsePlatforms(platforms);
  if (parsed.length > 0) return parsed;
  // Most likely an unset variable, and the default would be a guess.
  throw usageFailure({
    code: 'platform-invalid',
    message: 'The list of platforms is empty.',
    fix: 'Name some, as in `--platform linux/amd64,linux/arm64`, or leave the flag out.',
  });
}

function defaultPlatforms(runtime: Runtime): Platform[] {
  const { DOCKER_DEFAULT_PLATFORM: usual } = runtime.env;
  const message = `No platform was named, so ${formatPlatforms(DEFAULT_PLATFORMS)} are built, whatever DOCKER_DEFAULT_PLATFORM says.`;
  if (usual)
    announce(runtime, [
      notice({ code: 'default-platforms', message, fix: `To follow it, add \`--platform ${usual}\`.` }),
    ]);
  return [...DEFAULT_PLATFORMS];
}

/** BuildKit would only say "unknown instruction". */
export async function rejectBakeFile({ cwd }: Runtime, { file, buildArgs = [] }: TargetRequest): Promise<void> {
  if (!file || !/\.(ya?ml|json|hcl)$/i.test(file) || buildArgs.some((arg) => arg.startsWith('BUILDKIT_SYNTAX'))) return;
  const text = (await readTextIfPresent(resolve(cwd, file)).catch(() => undefined)) ?? '';
  if (FRONTEND.test(text) || !(BAKE_NAME.test(basename(file)) || BAKE_CONTENT.test(text))) return;
  throw usageFailure({
    code: 'bake-file-given',
    message: `${file} is a bake or compose file, and \`build\` takes a Dockerfile.`,
    fix: `Run \`${formatCommand(['multiarch-build', 'bake', '-f', file])}\`.`,
  });
}
