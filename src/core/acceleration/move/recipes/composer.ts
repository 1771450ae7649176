import { operandsOf, type Command } from '../../../formats/dockerfile/commands.ts';
import { firstObstacle, runsUnknownProgram, type Obstacle } from '../stages/obstacle.ts';
import type { Recipe } from './recipe.ts';

const ACTIONS = /^(install|i|update|require|dump-?autoload|config|validate|audit|clear-?cache)$/;

/** Composer installs PHP source, and the same on every platform. Extensions come from elsewhere. */
export const composer: Recipe = {
  name: 'composer',
  knows: ({ program }) => /^composer(\.phar)?$/.test(program),
  findObstacle: ({ commands }) => firstObstacle(commands.filter(composer.knows), obstacleIn),
};

/** Any other action is a script of the project's own. */
function obstacleIn(command: Command): Obstacle | undefined {
  const action = operandsOf(command).find((word) => word !== 'global');
  return action === undefined || ACTIONS.test(action) ? undefined : runsUnknownProgram(command, `composer ${action}`);
}
