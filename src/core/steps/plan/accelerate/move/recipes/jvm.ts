import { operandsOf, type Command } from '../../../../../formats/dockerfile/commands.ts';
import { firstObstacle, obstacle, runsBuiltProgram, runsTests, type Obstacle } from '../stages/obstacle.ts';
import type { Recipe } from './recipe.ts';

const MAVEN = /^mvnw?$/;
const GRADLE = /^gradlew?$/;
const MAVEN_PHASES_WITH_TESTS = /^(test|package|integration-test|verify|install|deploy)$/;
const NATIVE = /native|jlink|jpackage|^runtime(Zip)?$/i;
const ARCHIVES = /\.[jwe]ar$|\/build\/libs(\/\*)?$/;

/** A JVM archive is the same on every platform. A runtime image or a native one is not. */
export const jvm: Recipe = {
  name: 'jvm',
  knows: ({ program }) =>
    MAVEN.test(program) || GRADLE.test(program) || /^(javac?|jar|kotlinc|jlink|jpackage|native-image)$/.test(program),
  findObstacle: ({ commands, gives }) =>
    firstObstacle(commands.filter(jvm.knows), obstacleIn) ??
    firstObstacle(gives, ({ path, at }) =>
      ARCHIVES.test(path)
        ? undefined
        : obstacle('native-product', `it hands on ${path}, which is not a JVM archive`, at),
    ),
};

function obstacleIn(command: Command): Obstacle | undefined {
  const { program, args } = command;
  if ([program, ...args].some((word) => NATIVE.test(word))) {
    return obstacle('native-product', 'it makes native code for the machine that it runs on', command);
  }
  const startsProgram = program === 'java' || args.some((arg) => /^(exec:\w+|(spring-boot:|boot)?run)$/i.test(arg));
  if (startsProgram && !args.some((arg) => /^--?version$/.test(arg))) return runsBuiltProgram(command);
  return includesTests(command) ? runsTests(command) : undefined;
}

function includesTests(command: Command): boolean {
  const line = command.args.join(' ');
  if (MAVEN.test(command.program)) {
    const skips = /-D ?(skipTests|maven\.test\.skip)(=true)?( |$)/.test(line);
    return !skips && operandsOf(command).some((goal) => MAVEN_PHASES_WITH_TESTS.test(goal));
  }
  const skips = /(-x|--exclude-task)[ =]:?(test|check)\b/.test(line);
  return (
    GRADLE.test(command.program) &&
    !skips &&
    operandsOf(command).some((task) => /(^|:)(build|check|\w*[tT]est)$/.test(task))
  );
}
