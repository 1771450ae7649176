// A JavaScript stage whose files cannot be checked, as in a rewrite that is saved, moves only if all that it runs is
// known down to the last script, and so is all that it hands on.
import { posix } from 'node:path';
import { operandsOf } from '../../../formats/dockerfile/commands.ts';
import { covers, isWithin, matchesName } from '../../../formats/dockerfile/paths.ts';
import type { Group, Output } from '../stages/group.ts';
import { firstObstacle, obstacle, runsUnknownProgram, type Obstacle } from '../stages/obstacle.ts';
import { isPortable, packs } from '../stages/portable-commands.ts';
import { isPackageAsset } from './installed-packages.ts';
import {
  BUILD_SCRIPT,
  BUNDLERS,
  COPY_ADDONS,
  HELPERS,
  isJavaScript,
  isPackageManager,
  nameOf,
  TASK_RUNNERS,
  toolOf,
  wordsOf,
} from './node-tools.ts';
import { installs, type ScriptCommand } from './package-scripts.ts';
import type { ProjectFile } from './project-code.ts';

/** What a package manager does without running any of the project's code. */
const SETS_UP = /^(cache|config|env|fetch|get|plugin|set|store|version)$/;
/** With these, a bundler's configuration can put anything into the output, in any wrapping. */
const PACKS_OR_SPAWNS = /child_process|execa|archiver|\b(zip|tar)\b|bytenode|bytecode|node-loader|\.node\b/i;
/** With these, it copies installed packages as they are. */
const COPIES_PACKAGES = /output:[^\n]*standalone|-natives\b|relocator|\bnft\b|adapter-vercel|astrojs\/vercel/;
const [COPIES, NAMES_PACKAGE] = [/copy|\bcp(Sync)?\b/i, /node_modules\/|require\.resolve/];
/** File tools that carry nothing from one place to another. */
const LEAVES_IN_PLACE = /^(\[\[?|cd|chgrp|chmod|chown|du|echo|mkdir|rm|rmdir|test|touch)$/;
/** Where bundlers write unless told otherwise, and text files. */
const BUNDLE =
  /\/(_?site|\.next|\.svelte-kit|assets|build|dist|html|lib|out|public|static|www|wwwroot)(\/|$)|\/[^/.][^/]*\.([cm]?js|conf|css|html|json\*?|lock|md|txt|ya?ml)$/;
/** Those that hold programs are refused with a better reason. */
const SYSTEM_FOLDER = /^\/(etc|usr\/(share|(local\/)?(bin|lib)))\//;

export async function unknownEffect(
  group: Group,
  commands: ScriptCommand[],
  code: ProjectFile[],
): Promise<Obstacle | undefined> {
  return (
    firstObstacle(commands, unknownProgram) ??
    firstObstacle(commands, copiesPackages) ??
    firstObstacle(code, unknownConfiguration) ??
    (await unknownOutput(group, commands, code))
  );
}

function unknownProgram(command: ScriptCommand): Obstacle | undefined {
  if (isKnown(command)) return undefined;
  if (isPackageManager(command) && (installs(command) || BUILD_SCRIPT.test(toolOf(command))))
    return obstacle('unknown-program', 'its package.json scripts were not found in the build context', command);
  const words = isJavaScript(command) ? wordsOf(command) : [];
  const last = Math.max(0, words.indexOf(toolOf(command)));
  return runsUnknownProgram(command, [command.path, ...words.slice(0, last + 1)].join(' '));
}

function isKnown(command: ScriptCommand): boolean {
  const tool = toolOf(command);
  if (TASK_RUNNERS.has(tool) && !command.isFollowed) return false;
  if (command.isFollowed || isPortable(command) || BUNDLERS.has(tool) || HELPERS.has(tool)) return true;
  const isGlobal = command.args.some((arg) => /^(-g|(--)?global)$/.test(arg));
  const asksVersion = command.args.length === 1 && /^(-v|--version)$/.test(command.args[0] ?? '');
  return isJavaScript(command) && (command.program === 'corepack' || SETS_UP.test(tool) || isGlobal || asksVersion);
}

function copiesPackages(command: ScriptCommand): Obstacle | undefined {
  return !command.isFollowed && mayCopyPackages(command)
    ? obstacle('node-modules', `\`${nameOf(command)}\` may copy native modules into the output`, command)
    : undefined;
}

function mayCopyPackages(command: ScriptCommand): boolean {
  const { args, workdir } = command;
  const tool = toolOf(command);
  if (BUNDLERS.has(tool)) return COPY_ADDONS.has(tool) || args.some((arg) => /\.node\b/.test(arg));
  if (packs(command) && args.some((arg) => /^(-[T@]|--files-from.*)$/.test(arg))) return true;
  const carries = isPortable(command) ? !LEAVES_IN_PLACE.test(tool) : /^(copyfiles|cpy)$/.test(tool);
  const reachesPackages = (word: string): boolean =>
    word.split('/').some((name) => name.startsWith('node_') && matchesName(name, 'node_modules')) &&
    !isPackageAsset(posix.resolve(workdir, word), command);
  return carries && operandsOf(command).some(reachesPackages);
}

function unknownConfiguration({ path, text, at }: ProjectFile): Obstacle | undefined {
  if (PACKS_OR_SPAWNS.test(text))
    return obstacle('unknown-program', `${path} may pack files or start other programs`, at);
  const copies = COPIES_PACKAGES.test(text) || (COPIES.test(text) && NAMES_PACKAGE.test(text));
  return copies ? obstacle('node-modules', `${path} may copy installed packages into the output`, at) : undefined;
}

/** Installers write too: caches, browsers, generated clients, and what node-gyp compiles for a binding.gyp. */
async function unknownOutput(
  group: Group,
  commands: ScriptCommand[],
  code: ProjectFile[],
): Promise<Obstacle | undefined> {
  const building = [...group.commands, ...commands].filter((one) => !isJavaScript(one) || BUNDLERS.has(toolOf(one)));
  const words = building.flatMap(({ args, env }) => [
    ...args,
    ...[...env].flatMap(([name, value]) => (/OUT/.test(name) ? value : [])),
  ]);
  const named = new Set([...words, ...code.map(({ text }) => text)].flatMap((text) => text.split(/[^\w.-]+/)));

  async function isAccountedFor({ path, from }: Output): Promise<boolean> {
    const sources = await group.files.find(from, /./);
    const holdsPackage = sources.some((one) => one.endsWith('/package.json') && isWithin(posix.dirname(one), path));
    if (holdsPackage || (path.endsWith('/build') && sources.includes(posix.join(path, '../binding.gyp')))) return false;
    const isSource = sources.some((one) => covers(path, one));
    return isSource || BUNDLE.test(path) || SYSTEM_FOLDER.test(path) || named.has(posix.basename(path));
  }
  // Another toolchain's recipe answers for what is handed on, and JavaScript only feeds it.
  if (!group.commands.every((one) => isPortable(one) || isJavaScript(one) || BUNDLERS.has(one.program)))
    return undefined;
  for (const output of group.outputs) {
    if (!(await isAccountedFor(output)))
      return obstacle(
        'node-modules',
        `it hands on ${output.path}, where an installer may have put native code`,
        output.at,
      );
  }
  return undefined;
}
