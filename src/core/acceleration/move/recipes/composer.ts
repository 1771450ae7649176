import { posix } from 'node:path';
import { operandsOf, optionValue, type Command } from '../../../formats/dockerfile/commands.ts';
import type { Group } from '../stages/group.ts';
import { runsUnknownProgram, type Obstacle } from '../stages/obstacle.ts';
import type { Recipe } from './recipe.ts';

const COMPOSER = /(^|\/)composer(\.phar)?$/;
const INSTALLS = /^(install|i|update|require|dump-?autoload)$/;
const ONLY_READS = /^(config|validate|audit|clear-?cache)$/;
const HOOK = /^(pre|post)-(install-cmd|update-cmd|autoload-dump|package-(install|update))$/;
/** The hooks of Laravel's and Symfony's skeletons, which write PHP. */
const KNOWN_HOOKS =
  /^(Illuminate\\Foundation\\ComposerScripts::\w+|@php artisan (package:discover|vendor:publish|filament:upgrade)\b[^&|;]*|@auto-scripts)$/;

/** Composer installs PHP source, and the same on every platform. Extensions come from elsewhere. */
export const composer: Recipe = {
  name: 'composer',
  knows: (command) => COMPOSER.test(command.program === 'php' ? (command.args[0] ?? '') : command.program),
  async findObstacle(group) {
    for (const command of group.commands.filter(composer.knows)) {
      const found = await obstacleIn(group, command);
      if (found) return found;
    }
    return undefined;
  },
};

async function obstacleIn(group: Group, command: Command): Promise<Obstacle | undefined> {
  const action = operandsOf(command).find((word) => word !== 'global' && !COMPOSER.test(word));
  if (action === undefined || ONLY_READS.test(action)) return undefined;
  // Any other action is a script of the project's own.
  if (!INSTALLS.test(action)) return runsUnknownProgram(command, `composer ${action}`);
  if (command.args.includes('--no-scripts')) return undefined;
  const path = posix.resolve(command.workdir, optionValue(command, '-d', '--working-dir') ?? '.', 'composer.json');
  const unknown = hooksIn(await group.files.read(group.stageOf(command), path)).find((one) => !KNOWN_HOOKS.test(one));
  return unknown === undefined ? undefined : runsUnknownProgram(command, unknown);
}

function hooksIn(manifest = '{}'): string[] {
  try {
    const { scripts = {} } = JSON.parse(manifest) as { scripts?: Record<string, unknown> };
    return Object.entries(scripts).flatMap(([name, script]) => (HOOK.test(name) ? [script].flat().map(String) : []));
  } catch {
    // Composer refuses the file on any platform.
    return [];
  }
}
