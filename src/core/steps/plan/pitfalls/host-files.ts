import { lstat } from 'node:fs/promises';
import { posix } from 'node:path';
import { readStart, summarizeElf } from '../../../clients/binfmt/executable.ts';
import { contextPathsOf, type LocalContext } from '../../../clients/context/local-context.ts';
import { commandsOf, operandsOf, type Command } from '../../../formats/dockerfile/commands.ts';
import { covers, isProgramDirectory, landingPath } from '../../../formats/dockerfile/paths.ts';
import { lineageSteps, type Build, type Step } from '../../../formats/dockerfile/stage.ts';
import { isNode } from '../../../formats/dockerfile/toolchains.ts';
import { splitOnSpaces } from '../../../formats/dockerfile/words.ts';
import { globMatcher } from '../../allow-foreign.ts';
import { compatiblePlatforms } from '../../../formats/platform/compatibility.ts';
import type { Platform } from '../../../formats/platform/platform.ts';
import type { Pitfall } from './pitfall.ts';

/** A file of the context, and where a step puts it in the final image. */
interface CopiedFile {
  source: string;
  path: string;
  step: Step;
}

const MACH_O = 'cffaedfe';

const PROGRAM = {
  code: 'host-program',
  fix: 'Build it in the Dockerfile, or build one for each platform and choose among them with `ARG TARGETARCH`.',
};
const MODULE = {
  code: 'host-node-modules',
  fix: 'Add `node_modules` to .dockerignore, and install the packages in the Dockerfile.',
};

/** Programs and native modules that were built on this machine, and that every platform would get as they are. */
export async function hostFiles(
  build: Build,
  context: LocalContext,
  allowForeign: readonly string[],
): Promise<Pitfall[]> {
  if (build.target.os !== 'linux') return [];
  const steps = lineageSteps(build.final);
  const check = async (file: CopiedFile, advice: typeof PROGRAM): Promise<Pitfall[]> => {
    const kind = await foreignKind(await context.locate(file.source), build.target);
    if (!kind || isReplaced(file, steps) || (await context.ignores(file.source))) return [];
    if ((await globMatcher(allowForeign))(file.path)) return [];
    const message = (platforms: string): string =>
      `This step copies ${file.source}, which is built for ${kind}, into the image for ${platforms}.`;
    return [{ ...advice, at: file.step.instruction, message }];
  };
  const found = await Promise.all([
    ...programs(build, steps).map((file) => check(file, PROGRAM)),
    ...(await nativeModules(steps, context)).map((file) => check(file, MODULE)),
  ]);
  return found.flat();
}

/** What the image starts, and what it gets on PATH. Other foreign files may be data. */
function programs({ final }: Build, steps: Step[]): CopiedFile[] {
  const last = (keyword: string): Step | undefined =>
    steps.findLast(({ instruction }) => instruction.keyword === keyword);
  const { json, rest = '' } = (last('ENTRYPOINT') ?? last('CMD'))?.instruction ?? {};
  const [start = ''] = json ?? splitOnSpaces(rest);
  const started = start.includes('/') ? [posix.resolve(final.end.workdir, start)] : [];
  // A file that lands on PATH was put there by that very step. Any step may have brought what the image starts.
  const copiedFiles = (path: string, step: Step): CopiedFile[] =>
    contextPathsOf(path, [step]).map((source) => ({ source, path, step }));
  return copies(steps).flatMap((step) =>
    [...new Set([...started, ...onPath(step)])].flatMap((path) => copiedFiles(path, step)),
  );
}

function onPath({ transfers }: Step): string[] {
  return transfers
    .flatMap((transfer) => transfer.sources.map((source) => landingPath(transfer, source)))
    .filter((path) => isProgramDirectory(posix.dirname(path)));
}

/** Modules that node-gyp compiled. Prebuilt ones come for several platforms at once, so verification judges those. */
async function nativeModules(steps: Step[], context: LocalContext): Promise<CopiedFile[]> {
  const step = copies(steps).find(({ transfers }) =>
    transfers[0]?.sources.some((source) => covers(source, 'node_modules')),
  );
  const [transfer] = step?.transfers ?? [];
  if (!step || !transfer) return [];
  const names = await context.list('node_modules');
  if (names.length === 0 || (await context.ignores('node_modules'))) return [];

  const within = async (folder: string): Promise<string[]> =>
    (await context.list(folder)).map((name) => `${folder}/${name}`);
  const packages = await Promise.all(
    names.map(async (name) => (name.startsWith('@') ? within(`node_modules/${name}`) : [`node_modules/${name}`])),
  );
  const files = await Promise.all(packages.flat().map((folder) => within(`${folder}/build/Release`)));
  const root = transfer.sources.some((source) => source.includes('node_modules')) ? 'node_modules' : '.';
  return files
    .flat()
    .filter((source) => source.endsWith('.node'))
    .map((source) => ({ source, step, path: posix.join(transfer.destination, posix.relative(root, source)) }));
}

function copies(steps: Step[]): Step[] {
  return steps.filter(({ paths, transfers }) => paths.length > 0 && !transfers[0]?.origin);
}

/** Whether a later step may build, remove or overwrite the file. */
function isReplaced({ path, step }: CopiedFile, steps: Step[]): boolean {
  const later = steps.slice(steps.indexOf(step) + 1);
  const isOverwritten = later.some(({ transfers }) =>
    transfers.some((transfer) =>
      transfer.origin
        ? covers(transfer.destination, path)
        : transfer.sources.some((source) => landingPath(transfer, source) === path),
    ),
  );
  return isOverwritten || later.flatMap(commandsOf).some((command) => mayReplace(command, path));
}

function mayReplace(command: Command, path: string): boolean {
  const { program, args, workdir } = command;
  if (['rm', 'mv', 'cp', 'install'].includes(program)) {
    return operandsOf(command).some((operand) => covers(posix.resolve(workdir, operand), path));
  }
  if (path.endsWith('.node')) return isNode(command) && args.some((arg) => /^(ci|rebuild|--force)$/.test(arg));
  return /^(go|make|cargo|g?cc|g\+\+|clang|cmake|ninja)$/.test(program);
}

/** What a file is built for, if it is a program that the platform cannot run. */
async function foreignKind(file: string, target: Platform): Promise<string | undefined> {
  const isPlainFile = (await lstat(file).catch(() => undefined))?.isFile();
  const start = isPlainFile && (await readStart(file).catch(() => undefined));
  if (!start) return undefined;
  if (start.toString('hex', 0, 4) === MACH_O) return 'macOS';
  const name = summarizeElf(start)?.architecture?.name;
  return compatiblePlatforms(target).some(({ architecture }) => architecture === name) ? undefined : name;
}
