import { posix } from 'node:path';
import { operandsOf, optionValue, type Command } from '../../../formats/dockerfile/commands.ts';
import type { Group } from '../stages/group.ts';
import { obstacle, runsBuiltProgram, runsTests, runsUnknownProgram, type Obstacle } from '../stages/obstacle.ts';
import { extractsLayers, portablePaths } from './jvm-products.ts';
import type { Recipe } from './recipe.ts';

const MAVEN = /^mvnw?$/;
const GRADLE = /^gradlew?$/;
const MAVEN_PHASES_WITH_TESTS = /^(test|package|integration-test|verify|install|deploy)$/;
const NATIVE = /native|jlink|jpackage|^runtime(Zip)?$/i;
const BUILD_FILE = /^pom\.xml$|\.gradle(\.kts)?$|^libs\.versions\.toml$/;
/** With these, a build packs the native libraries of the machine that it runs on. */
const PICKS_BY_MACHINE =
  /<classifier>[^<]*\$\{os\.|<arch>|os\.arch|osdetector\.(arch|classifier)|[cC]urrentArchitecture|org\.openjfx|brotli4j|currentOs/;
/** With these, a build starts programs of the project's choice, such as a C compiler. Asking Git for a version is common. */
const STARTS_PROGRAMS =
  /(exec|nar|hawtjni|cmake|rust)-maven-plugin|<exec\b|\bcommandLine\b(?![\s=([]*(listOf\()?['"]git\b)/;

/** A JVM archive is the same on every platform. A runtime image or a native one is not. */
export const jvm: Recipe = {
  name: 'jvm',
  knows: (command) => isBuild(command) || /^(javac?|jar|kotlinc|jlink|jpackage|native-image)$/.test(command.program),
  async findObstacle(group) {
    for (const command of group.commands.filter(jvm.knows)) {
      const found = obstacleIn(command, await readPom(group, command));
      if (found) return found;
    }
    const inBuildFiles = await obstacleInBuildFiles(group);
    if (inBuildFiles) return inBuildFiles;
    const isPortable = portablePaths(group.commands, group.commands.filter(isBuild));
    const other = group.outputs.find(({ path }) => !isPortable(path));
    return (
      other && obstacle('native-product', `it hands on ${other.path}, which may hold more than JVM archives`, other.at)
    );
  },
};

function isBuild({ program }: Command): boolean {
  return MAVEN.test(program) || GRADLE.test(program);
}

function obstacleIn(command: Command, pom: string): Obstacle | undefined {
  const { program, args } = command;
  if ([program, ...args].some((word) => NATIVE.test(word))) {
    return obstacle('native-product', 'it makes native code for the machine that it runs on', command);
  }
  if (extractsLayers(command) || args.some((arg) => /^--?version$/.test(arg))) return undefined;
  const script = program === 'java' && args.find((arg) => arg.endsWith('.java'));
  if (script) return runsUnknownProgram(command, `java ${script}`);
  if (program === 'java' || args.some((arg) => /^(exec:\w+|(spring-boot:|boot)?run)$/i.test(arg))) {
    return runsBuiltProgram(command);
  }
  return includesTests(command, pom) ? runsTests(command) : undefined;
}

/** A module's build file counts as the root's does. */
async function obstacleInBuildFiles({ commands, files, stageOf }: Group): Promise<Obstacle | undefined> {
  const build = commands.findLast(isBuild);
  if (!build) return undefined;
  for (const path of await files.find(stageOf(build), BUILD_FILE)) {
    const text = withoutComments(await files.read(stageOf(build), path));
    if (PICKS_BY_MACHINE.test(text))
      return obstacle('chooses-by-machine', `${path} picks libraries by the machine's architecture`, build);
    if (STARTS_PROGRAMS.test(text))
      return obstacle('unknown-program', `${path} starts other programs, whose results may be packed`, build);
  }
  return undefined;
}

function includesTests(command: Command, pom: string): boolean {
  const line = [command.env.get('MAVEN_ARGS'), command.env.get('MAVEN_OPTS'), ...command.args].join(' ');
  if (MAVEN.test(command.program)) {
    const given = /(?:-D ?|--define[ =])(?:skipTests|maven\.test\.skip)(=\w*)?(?: |$)/.exec(line);
    const skips = given ? (given[1] ?? '=true') === '=true' : skipsTests(pom);
    return !skips && operandsOf(command).some((goal) => MAVEN_PHASES_WITH_TESTS.test(goal));
  }
  const skips = /(-x|--exclude-task)[ =]:?(test|check)\b/.test(line);
  return (
    GRADLE.test(command.program) &&
    !skips &&
    operandsOf(command).some((task) => /(^|:)(build|check|\w*[tT]est)$/.test(task))
  );
}

/** By a property or by Surefire's own setting, outside any profile. */
function skipsTests(pom: string): boolean {
  const always = pom.replace(/<profiles>.*<\/profiles>/s, '');
  const [properties = ''] = /<properties>.*?<\/properties>/s.exec(always) ?? [];
  const [surefire = ''] = /maven-surefire-plugin<.*?<\/plugin>/s.exec(always) ?? [];
  return /<(skipTests|maven\.test\.skip)>\s*true/.test(properties) || /<skip(Tests)?>\s*true/.test(surefire);
}

/** Without its comments. Empty if it is out of reach, or the command is not Maven. */
async function readPom(group: Group, command: Command): Promise<string> {
  if (!MAVEN.test(command.program)) return '';
  const named = posix.resolve(command.workdir, optionValue(command, '-f', '--file') ?? '.');
  const path = named.endsWith('.xml') ? named : posix.join(named, 'pom.xml');
  return withoutComments(await group.files.read(group.stageOf(command), path));
}

function withoutComments(xml = ''): string {
  return xml.replace(/<!--.*?-->/gs, '');
}
