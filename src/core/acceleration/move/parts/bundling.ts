import { posix } from 'node:path';
import { commandsOf, operandsOf, type Command } from '../../../formats/dockerfile/commands.ts';
import { covers, isWithin } from '../../../formats/dockerfile/paths.ts';
import { isRun, type Stage, type Step } from '../../../formats/dockerfile/stage.ts';
import { copyOf } from '../../../formats/dockerfile/toolchains.ts';
import { namesPackages, packageFolders, TRACED_PACKAGES } from '../recipes/installed-packages.ts';
import { bundles, isChecked } from '../recipes/javascript.ts';
import { isJavaScript, toolOf } from '../recipes/node-tools.ts';
import { installs, projectOf, withScripts } from '../recipes/package-scripts.ts';
import type { Group, Output } from '../stages/group.ts';
import { isSystemPath, pathsCopied } from '../stages/portable-commands.ts';
import { chainOf, type Link } from './chain.ts';

/** The commands with which a stage makes its bundle, one after the other. */
export interface Bundling {
  stage: Stage;
  /** Those of each step that has a part in it. */
  chains: Link[][];
  links: Link[];
  /** The project, which takes in all that the commands write. */
  folder: string;
}

/** They copy packages into their output. */
const TRACERS = /^(nuxt|nuxi|nitro|ncc|nft|serverless|meteor)$/;
/** As in scripts/move/outputs.cjs. */
const SCRATCH = /^\/(tmp|var\/tmp|run)(\/|$)|\/\.[^/]|cache/i;

export function findBundling(stage: Stage, outputs: readonly Output[]): Bundling | undefined {
  const isBundling = ({ commands }: Link): boolean => commands.some(bundles) && !commands.some(installs);
  const start = stage.steps.findIndex((step) => commandsOf(step).some(bundles));
  const chains: Link[][] = [];
  const links: Link[] = [];
  for (const step of start < 0 ? [] : stage.steps.slice(start)) {
    if (['ARG', 'ENV'].includes(step.instruction.keyword)) continue;
    const chain = (isRun(step) && chainOf(step)) || [];
    const work = chain.filter(({ isSetting }) => !isSetting);
    const rest = links.length > 0 ? work : work.slice(Math.max(0, work.findIndex(isBundling)));
    const end = rest.findIndex((link) => !isBundling(link));
    if (rest.length === 0 || end === 0) break;
    chains.push(chain);
    links.push(...(end < 0 ? rest : rest.slice(0, end)));
    if (end > 0) break;
  }
  const places = links.flatMap(({ commands }) => commands.flatMap((command) => [command.workdir, projectOf(command)]));
  const folder = [...outputs.map(({ path }) => path), ...places]
    .filter((path) => places.length > 0 && places.every((place) => isWithin(place, path)))
    .sort((a, b) => a.length - b.length)[0];
  const isPlain =
    folder !== undefined && /^[\w@./-]+$/.test(folder) && !isSystemPath(folder) && !isWithin('/tmp', folder);
  return isPlain ? { stage, chains, links, folder } : undefined;
}

/** The stage's steps up to the last that bundles. */
export function stepsThrough({ stage, links }: Bundling): Step[] {
  return stage.steps.slice(0, stage.steps.findIndex((step) => step === links.at(-1)?.step) + 1);
}

/** What the stage runs after it has bundled. */
export function commandsAfter({ stage, links }: Bundling): Command[] {
  const commands = stage.steps.flatMap(commandsOf);
  return commands.slice(commands.findIndex((command) => command === links.at(-1)?.commands.at(-1)) + 1);
}

/** Whether a split is worth trying. The copy checks what bundling wrote, so a wrong yes only costs the attempt. */
export async function isSeparable(bundling: Bundling, native: Group, outputs: readonly Output[]): Promise<boolean> {
  const { stage, links, folder } = bundling;
  if (!(await isChecked(native))) return false;
  if (copiesFromScratch(bundling)) return false;
  const written = commandsAfter(bundling).flatMap(writtenBy);
  const isAccountedFor = ({ path }: Output): boolean =>
    isWithin(path, folder) ||
    namesPackages(path) ||
    written.some((place) => isWithin(path, place) || covers(path, place));
  if (outputs.some((given) => TRACED_PACKAGES.test(given.path) || !isAccountedFor(given))) return false;

  const scripts = await withScripts(
    native,
    links.flatMap(({ commands }) => commands),
  );
  if (
    scripts.some(
      (command) =>
        installs(command) || TRACERS.test(toolOf(command)) || namesPackages(copyOf(command)?.destination ?? ''),
    )
  )
    return false;
  if (packagesArriving(native).some((path) => isWithin(path, folder) && !namesPackages(path))) return false;

  const read = (name: string): Promise<string | undefined> => native.files.read(stage, posix.join(folder, name));
  const nextSettings = await Promise.all(['js', 'mjs', 'ts'].map((ending) => read(`next.config.${ending}`)));
  return (await read('binding.gyp')) === undefined && !nextSettings.some((text) => text?.includes('standalone'));
}

/** What bundling puts in a cache mount, or in a temporary or hidden folder outside the project, stays in the copy. */
function copiesFromScratch(bundling: Bundling): boolean {
  const { links, folder } = bundling;
  const mounted = links.flatMap(({ step: { mounts, workdir } }) =>
    mounts.flatMap((mount) => (mount.get('type') === 'cache' ? posix.resolve(workdir, mount.get('target') ?? '') : [])),
  );
  return commandsAfter(bundling)
    .flatMap(pathsCopied)
    .some(({ path }) => mounted.some((one) => isWithin(path, one)) || (!isWithin(path, folder) && SCRATCH.test(path)));
}

function writtenBy(command: Command): string[] {
  if (isJavaScript(command)) return packageFolders(command).map((folder) => posix.dirname(folder));
  const isArchiver = command.program === 'tar' || command.program === 'zip';
  return isArchiver
    ? operandsOf(command).map((path) => posix.resolve(command.workdir, path))
    : [copyOf(command)?.destination ?? []].flat();
}

/** Where packages are put, whatever that is called. */
function packagesArriving({ stages, commands }: Group): string[] {
  const transfers = stages.flatMap(({ steps }) => steps.flatMap((step) => step.transfers));
  const copies = transfers.filter(
    ({ origin, sources }) => origin && sources.some((source) => namesPackages(`/${source}`)),
  );
  return [...commands.flatMap(packageFolders), ...copies.map(({ destination }) => destination)];
}
