import { posix } from 'node:path';
import { commandsOf, operandsOf, optionValue, type Command } from '../../../formats/dockerfile/commands.ts';
import { covers } from '../../../formats/dockerfile/paths.ts';
import {
  lineageSteps,
  stageAt,
  type Build,
  type Stage,
  type Step,
  type Transfer,
} from '../../../formats/dockerfile/stage.ts';
import { copyOf } from '../../../formats/dockerfile/toolchains.ts';
import { isJavaScript } from './node-tools.ts';
import { projectOf } from './package-scripts.ts';

/** Folders into which a build copies packages: Next.js's standalone and Nuxt's .output each have a node_modules inside. */
export const TRACED_PACKAGES = /\/standalone(\/|$)|\/\.output(\/server.*|\/\*)?$/;

const FOLDER_OPTIONS = ['--modules-folder', '--modules-dir', '--virtual-store-dir', '--global-folder', '--global-dir'];
const GLOBAL_SETTINGS = ['NPM_CONFIG_PREFIX', 'npm_config_prefix', 'PNPM_HOME', 'YARN_GLOBAL_FOLDER', 'BUN_INSTALL'];
/** They write a project, with its packages, into the folder that follows. */
const DEPLOYS = new Set(['deploy', 'prod-install']);

/** Whether its name tells that a path is, or lies in, installed packages or what node-gyp compiles. */
export function namesPackages(path: string): boolean {
  return (
    /\/(node_modules|\.yarn|\.pnpm|\.bun|\.prisma|build\/Release)(\/|$)|\.node$/.test(path) ||
    TRACED_PACKAGES.test(path)
  );
}

/** A style sheet, a font or a script that is copied out of a package, as many sites do. */
export function isPackageAsset(path: string, command: Command): boolean {
  const isAsset = /\/node_modules\/.+\/[^/]+\.(css|[cm]?js|map|wasm|woff2?|ttf|svg|png)$/.test(path);
  return isAsset && !/x64|arm/.test(path) && copyOf(command) !== undefined;
}

/** The folders in which a command may leave installed packages. */
export function packageFolders(command: Command): string[] {
  if (!isJavaScript(command)) return [];
  const { args, env } = command;
  const project = projectOf(command);
  const operands = operandsOf(command);
  const deploy = operands.findIndex((word) => DEPLOYS.has(word));
  const isGlobal = args.some((arg) => /^(-g|(--)?(location=)?global)$/.test(arg));
  const folders = [
    'node_modules',
    ...(deploy < 0 ? [] : operands.slice(deploy + 1).map((folder) => `${folder}/node_modules`)),
    ...FOLDER_OPTIONS.map((option) => optionValue(command, option)),
    ...(isGlobal ? [optionValue(command, '--prefix'), ...GLOBAL_SETTINGS.map((name) => env.get(name))] : []),
    operands.slice(0, 3).join(' ') === 'config set prefix' ? operands[3] : undefined,
  ];
  return folders.flatMap((folder) => (folder ? posix.resolve(project, folder) : []));
}

/** Whether it takes packages that another stage installed for the target. */
export function bringsPackages({ origin, sources }: Transfer): boolean {
  const stage = stageAt(origin);
  if (!stage || stage.isPinned) return false;
  const paths = sources.map((source) => posix.resolve('/', source));
  return paths.some((path) => namesPackages(path) || installedIn(stage).some((folder) => covers(path, folder)));
}

/** The step that installs into a cache mount which a stage on the target has too, and from which it may copy. */
export function sharesPackages(stages: readonly Stage[], build: Build): Step | undefined {
  const idsIn = ({ mounts, workdir }: Step): string[] =>
    mounts.flatMap((mount) => {
      const folder = posix.resolve(workdir, mount.get('target') ?? '');
      return mount.get('type') === 'cache' && folder.endsWith('/node_modules') ? mount.get('id') || folder : [];
    });
  const own = stages.flatMap(({ steps }) => steps).filter((step) => idsIn(step).length > 0);
  const others = own.length > 0 ? build.stages.filter((stage) => !stages.includes(stage) && !stage.isPinned) : [];
  const theirs = new Set(others.flatMap(({ steps }) => steps.flatMap(idsIn)));
  return own.find((step) => idsIn(step).some((id) => theirs.has(id)));
}

// Many stages may take from the same one.
const alreadyFound = new WeakMap<Stage, string[]>();

function installedIn(stage: Stage): string[] {
  const folders = alreadyFound.get(stage) ?? [
    ...new Set(lineageSteps(stage).flatMap(commandsOf).flatMap(packageFolders)),
  ];
  alreadyFound.set(stage, folders);
  return folders;
}
