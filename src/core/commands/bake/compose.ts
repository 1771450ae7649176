// buildx reads a compose service's `build.platforms`, but not its `platform`, which `docker compose build` follows.
import { mkdir, stat } from 'node:fs/promises';
import { delimiter, join, posix, resolve } from 'node:path';
import type { ContextFiles } from '../../clients/context/context-files.ts';
import { openContext } from '../../clients/context/open-context.ts';
import type { BakeTarget } from '../../formats/buildx/bake-file.ts';
import { COMPOSE_FILES, parseCompose, type ComposeFile } from '../../formats/compose.ts';
import { warning, type Finding } from '../../runtime/finding.ts';
import { redactor } from '../../runtime/redact.ts';
import { announce } from '../../runtime/report.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { decodeText, readTextIfPresent } from '../../runtime/text.ts';
import type { Definition } from './definition.ts';
import type { BakeRequest } from './request.ts';

const MAX_DEPTH = 16;

type ReadFile = (path: string) => Promise<ComposeFile>;

/** Gives each target that has no platforms the `platform` of its service. */
export async function withServicePlatforms(
  runtime: Runtime,
  request: BakeRequest,
  definition: Definition,
  scratch: string,
): Promise<Definition> {
  const paths = composePaths(runtime, request);
  if (paths.length === 0 || Object.values(definition.targets).every(({ platforms }) => platforms?.length))
    return definition;
  const read = createReader(runtime, request, definition, scratch);
  const platforms = new Map<string, string | null>();
  for (const path of paths) for (const pair of await platformsIn(read, path)) platforms.set(...pair);

  const targets = Object.entries(definition.targets).map(([name, target]): [string, BakeTarget] => {
    const platform = target.platforms?.length ? undefined : platforms.get(name);
    // An operating system alone leaves the architecture to the builder.
    if (!platform || platform === 'linux') return [name, target];
    if (!platform.includes('$')) return [name, { ...target, platforms: [platform] }];
    announce(runtime, [ignored("The service's `platform` holds a variable, so it is ignored.", name)]);
    return [name, target];
  });
  return { ...definition, targets: Object.fromEntries(targets) };
}

function composePaths({ env }: Runtime, { files = [] }: BakeRequest): string[] {
  const fromEnvironment = env.BUILDX_BAKE_FILE?.split(env.BUILDX_BAKE_PATH_SEPARATOR || delimiter);
  const paths = files.length > 0 ? files : (fromEnvironment ?? COMPOSE_FILES);
  return paths.filter((path) => !/\.(hcl|json)$/.test(path));
}

/** buildx has read every file but the default ones that are absent. Any other that is out of our reach gets a warning. */
function createReader(runtime: Runtime, { source }: BakeRequest, { piped }: Definition, scratch: string): ReadFile {
  let remote: Promise<ContextFiles | undefined> | undefined;
  async function textOf(path: string): Promise<string | undefined> {
    const local = path.replace(/^cwd:\/\//, '');
    if (local === '-') return piped && decodeText(piped);
    const file =
      source && local === path
        ? await (await (remote ??= openSource(runtime, source, scratch)))?.locate(path)
        : resolve(runtime.cwd, local);
    // A pipe has nothing left in it, and would keep us waiting.
    return file && (await stat(file)).isFile() ? readTextIfPresent(file) : undefined;
  }
  return async (path) => {
    const text = await textOf(path).catch(() => undefined);
    if (text === undefined && !COMPOSE_FILES.includes(path))
      announce(runtime, [ignored(`Only buildx can read ${path}, so any service's \`platform\` in it is ignored.`)]);
    try {
      return parseCompose(text ?? '');
    } catch {
      // buildx has read it without complaint, so it is HCL under another name.
      return {};
    }
  };
}

async function openSource(runtime: Runtime, context: string, parent: string): Promise<ContextFiles | undefined> {
  const scratch = join(parent, 'definition');
  await mkdir(scratch);
  const { BUILDX_BAKE_GIT_AUTH_TOKEN: token = '', BUILDX_BAKE_GIT_AUTH_HEADER: header = '' } = runtime.env;
  const secrets = new Map(Object.entries({ GIT_AUTH_TOKEN: token, GIT_AUTH_HEADER: header }));
  // Given a text, it looks for no Dockerfile.
  const opened = await openContext(
    runtime,
    { context, name: '', text: '' },
    { secrets, redact: redactor([token, header]), scratch },
  );
  return opened.files;
}

/** By the name of the service's target. */
async function platformsIn(read: ReadFile, path: string, depth = 0): Promise<[string, string | null][]> {
  const { include, services } = depth < MAX_DEPTH ? await read(path) : {};
  const found: [string, string | null][] = [];
  for (const other of (include ?? []).flatMap((entry) => (typeof entry === 'string' ? entry : entry.path)))
    found.push(...(await platformsIn(read, beside(path, other), depth + 1)));
  for (const name of Object.keys(services ?? {})) {
    const platform = await platformOf(read, path, name);
    if (platform !== undefined) found.push([name.replaceAll('.', '_'), platform]);
  }
  return found;
}

async function platformOf(read: ReadFile, path: string, name: string, depth = 0): Promise<string | null | undefined> {
  const { platform, extends: parent } = (await read(path)).services?.[name] ?? {};
  if (platform !== undefined || !parent || depth === MAX_DEPTH) return platform;
  const { service, file } = typeof parent === 'string' ? { service: parent, file: undefined } : parent;
  return platformOf(read, file ? beside(path, file) : path, service, depth + 1);
}

function beside(path: string, other: string): string {
  return posix.isAbsolute(other) ? other : path.replace(/[^/\\]*$/, () => other);
}

function ignored(message: string, target?: string): Finding {
  const fix = 'Name the platform under `build.platforms` too, or give `--platform`.';
  return warning({ code: 'compose-platform-ignored', target, message, fix });
}
