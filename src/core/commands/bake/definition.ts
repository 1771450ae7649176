import { buffer } from 'node:stream/consumers';
import { inspectDaemon } from '../../clients/docker/daemon.ts';
import { createDocker } from '../../clients/docker/docker.ts';
import { checkVersions } from '../../clients/docker/versions.ts';
import { isTransient } from '../../clients/registry/transient.ts';
import { unescapeTarget, type BakeTarget } from '../../formats/buildx/bake-file.ts';
import { parsePlatforms } from '../../formats/platform/parse.ts';
import { formatPlatform } from '../../formats/platform/platform.ts';
import { ExitCode, Failure, usageFailure } from '../../runtime/failure.ts';
import type { SourceLocation } from '../../runtime/finding.ts';
import { redactor } from '../../runtime/redact.ts';
import { enforce } from '../../runtime/report.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { asOnDisk } from './file-names.ts';
import type { BakeRequest } from './request.ts';

const PROBE = 'multiarch-build-probe';
const SETS_PLATFORM = /^[^.=]*\.platforms?\+?=/;

export interface Definition {
  targets: Record<string, BakeTarget>;
  /** Whether a relative context is a folder of the remote source. Newer versions of buildx print those as URLs. */
  hasBareSubdirectories: boolean;
  /** For a part whose platforms were overridden: those that the files give each target. */
  ownPlatforms?: Record<string, string[] | undefined>;
  /** The file that came on standard input. */
  piped?: Uint8Array;
}

/** Has buildx find, evaluate and merge the files. */
export async function readDefinition(runtime: Runtime, request: BakeRequest): Promise<Definition> {
  const input = await readInput(request);
  const print = async (override: string, asked = request): Promise<Record<string, BakeTarget>> => {
    const printed = await askBake(runtime, asked, ['--print', `--set=${override}`], input);
    return (JSON.parse(printed) as { target?: Record<string, BakeTarget> }).target ?? {};
  };
  // A label of our own shows whether this buildx escapes what it prints.
  const printed = Object.entries(await print(`*.labels.${PROBE}=\${`));
  const targets = printed.map(
    ([name, { labels: { [PROBE]: probe, ...labels } = {}, ...rest }]): [string, BakeTarget] => [
      name,
      probe === '${' ? { ...rest, labels } : unescapeTarget({ ...rest, labels }),
    ],
  );
  const isInDoubt = request.source && printed.some(([, { context = '.' }]) => !/^\.$|^\/|:/.test(context));
  // A job takes its share with `--platform` or, as it would with buildx, with `--set`.
  const set = request.set?.filter((override) => request.platforms?.length || !SETS_PLATFORM.test(override));
  const isNarrowed = request.part && (request.platforms?.length || set?.length !== request.set?.length);
  const own = isNarrowed ? await print(`*.labels.${PROBE}=`, { ...request, set, platforms: [] }) : {};
  return {
    ownPlatforms: Object.fromEntries(Object.entries(own).map(([name, { platforms }]) => [name, platforms])),
    targets: Object.fromEntries(targets.map(([name, target]) => [name, asOnDisk(runtime.cwd, target)])),
    piped: input,
    hasBareSubdirectories: !!isInDoubt && Object.values(await print(`*.context=${PROBE}`))[0]?.context === PROBE,
  };
}

/** `--print` and `--list`, in buildx's own words. */
export async function describeDefinition(runtime: Runtime, request: BakeRequest): Promise<string> {
  const questions = [...(request.print ? ['--print'] : []), ...(request.list ? [`--list=${request.list}`] : [])];
  return askBake(runtime, request, questions, await readInput(request));
}

async function readInput({ files, stdin }: BakeRequest): Promise<Uint8Array | undefined> {
  return stdin && files?.some((file) => /^(cwd:\/\/)?-$/.test(file)) ? buffer(stdin) : undefined;
}

async function askBake(
  runtime: Runtime,
  request: BakeRequest,
  question: string[],
  input?: Uint8Array,
): Promise<string> {
  const docker = createDocker(runtime);
  const names = [request.source ?? [], request.targets ?? []].flat();
  const args = ['buildx', 'bake', '--progress=plain', ...definitionFlags(request), ...question, '--', ...names];
  const { ok, spawnError, stdout, stderr } = await docker.run(args, { input });
  if (ok) return stdout;
  // Only buildx writes ERROR. Anything else is from a Docker that could not start it.
  if (spawnError || !/^ERROR: /m.test(stderr))
    enforce(runtime, checkVersions(await inspectDaemon(runtime, docker)), ExitCode.refused);
  const { BUILDX_BAKE_GIT_AUTH_TOKEN = '', BUILDX_BAKE_GIT_AUTH_HEADER = '' } = runtime.env;
  throw unreadable(redactor([BUILDX_BAKE_GIT_AUTH_TOKEN, BUILDX_BAKE_GIT_AUTH_HEADER])(stderr), request);
}

function definitionFlags(request: BakeRequest): string[] {
  const flags = {
    // It fetches a remote definition.
    builder: request.source && request.builder,
    file: request.files,
    set: [...(request.set ?? []), ...platformOverrides(request)],
    var: request.vars,
    push: request.push,
    load: request.load,
    'no-cache': request.noCache,
    pull: request.pull,
    provenance: request.provenance,
    sbom: request.sbom,
    policy: request.policies,
  };
  return Object.entries(flags).flatMap(([name, given]) =>
    [given].flat().flatMap((value) => (value === undefined || value === '' ? [] : `--${name}=${value}`)),
  );
}

// buildx compares the platforms of linked targets, so it must see them as they will be built.
function platformOverrides({ platforms = [] }: BakeRequest): string[] {
  return parsePlatforms(platforms).map((platform) => `*.platform=${formatPlatform(platform)}`);
}

function unreadable(stderr: string, { source }: BakeRequest): Failure {
  // All but the progress, whose lines are numbered.
  const output = stderr.replace(/^#\d+ .*\n+/gm, '').trim();
  const reason = /^ERROR: (.*)/m.exec(output)?.[1] ?? output.split('\n')[0]!;
  const problem = {
    code: 'bake-invalid',
    message: `buildx cannot read the bake definition: ${reason}`,
    location: locate(reason, stderr),
    output: output.includes('\n') ? output : undefined,
    fix: fixFor(reason),
  };
  return source && isTransient(reason) ? new Failure(ExitCode.failed, problem) : usageFailure(problem);
}

function locate(reason: string, progress: string): SourceLocation | undefined {
  const [, file, line] = /^(.+?):(\d+),\d+-/.exec(reason) ?? [];
  if (file) return { file, line: Number(line) };
  // An error in YAML names no file, but most often only one was read.
  const [only, ...others] = new Set(progress.match(/(?<=^#\d+ reading ).+\.ya?ml(?= |$)/gm));
  const yamlLine = /yaml: .*?line (\d+)/.exec(reason)?.[1];
  return only && others.length === 0 && yamlLine ? { file: only, line: Number(yamlLine) } : undefined;
}

function fixFor(reason: string): string {
  if (/find a bake definition|no such file/.test(reason))
    return 'Run this where docker-bake.hcl or compose.yaml is, or name a file with `--file`.';
  if (/find (any )?target/.test(reason)) return 'See the names with `multiarch-build bake --list targets`.';
  if (/unknown flag/.test(reason)) return 'Upgrade buildx: https://github.com/docker/buildx#installing';
  return 'Fix the file or the flag, and check the result with `multiarch-build bake --print`.';
}
