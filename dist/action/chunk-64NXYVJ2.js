import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
const __filename = import.meta.filename, __dirname = import.meta.dirname;
import {
  Unreadable,
  automaticArguments,
  commandsOf,
  commandsOfScript,
  compilesGo,
  contextPathsOf,
  covers,
  findRecordedStep,
  goAction,
  goOutput,
  isNode,
  isProgramDirectory,
  isRun,
  isWithin,
  lineage,
  lineageSteps,
  localContext,
  locationIn,
  mentions,
  operandsOf,
  optionValue,
  outlineDockerfile,
  readSettings,
  resolveBuild,
  scriptOf,
  usesUndeclared
} from "./chunk-HC4NMA4Z.js";
import {
  DEFAULT_PLATFORMS
} from "./chunk-MKN772VO.js";
import {
  decodeText,
  readTextIfPresent
} from "./chunk-JWBECPA4.js";
import {
  notice
} from "./chunk-QXHRTRRL.js";

// src/core/optimize/chores.ts
import { posix } from "node:path";

// src/core/optimize/obstacle.ts
function obstacle(cause, clause, at) {
  const { line } = "step" in at ? at.step.instruction : at;
  return { cause, reason: `${clause} (line ${line})` };
}
function runsTests(command) {
  return obstacle("runs-tests", "it runs tests, which would no longer test the target platform", command);
}
function runsBuiltProgram(command) {
  return obstacle("runs-built-program", "it runs what it built", command);
}
function runsUnknownProgram(command, name = command.path) {
  return obstacle("unknown-program", `it runs \`${name}\`, whose result may depend on the machine`, command);
}
function choosesByMachine(command, how) {
  return obstacle("chooses-by-machine", `it asks for the machine's architecture with \`${how}\``, command);
}
function firstObstacle(items, check) {
  return items.map(check).find(Boolean);
}

// src/core/optimize/chores.ts
var CHORES = new Set(
  `: [ [[ addgroup adduser awk base64 basename brotli case cat cd chgrp chmod chown cp curl cut date diff dirname dos2unix
  du echo envsubst exit false file for git grep groupadd gunzip gzip head install jq ln ls md5sum mkdir mktemp mv
  nproc printf pwd readlink realpath rm rmdir sed set setcap sha256sum sha512sum sleep sort ssh-keyscan stat tail tar
  tee test touch tr true umask unset unzip update-ca-certificates useradd wc wget which zip`.split(/\s+/)
);
var PACKAGE_MANAGERS = /* @__PURE__ */ new Set(["apk", "apt", "apt-get", "dnf", "microdnf", "yum"]);
var WRITES_ELSEWHERE = /^(-p|--(root|installroot|destdir)(=.*)?|download|fetch)$/;
var SYSTEM_FOLDERS = [
  ...["", "/usr", "/usr/local"].flatMap(
    (prefix) => ["bin", "sbin", "lib", "lib32", "lib64", "libexec", "include"].map((name) => `${prefix}/${name}`)
  ),
  ...["/usr/local/go", "/usr/share/dotnet", "/opt/java", "/etc/ld.so.cache", "/etc/ld.so.conf.d", "/var/lib/dpkg"]
];
function isChore({ path, program, args }) {
  if (path !== program && !isProgramDirectory(posix.dirname(path))) return false;
  if (program === "find") return !args.some((arg) => /^-(exec|ok)/.test(arg));
  if (PACKAGE_MANAGERS.has(program)) return !args.some((arg) => WRITES_ELSEWHERE.test(arg));
  return CHORES.has(program);
}
function asksForMachine(command) {
  const { program, args } = command;
  if (["uname", "arch", "lscpu", "dpkg-architecture"].includes(program)) return choosesByMachine(command, program);
  const [how] = /--print-arch\w*|\b(HOSTTYPE|MACHTYPE)\b|\/proc\/cpuinfo|\b(process|os)\.arch\b/.exec(args.join(" ")) ?? [];
  return how ? choosesByMachine(command, how) : void 0;
}
function isSystemPath(path) {
  if (/\/(zoneinfo\.zip|os-release|ssl\/certs(\/.*)?)$/.test(path)) return false;
  const isLibrary = /\.so(\.[\d*.]*|\*)?$|^\/(usr\/)?lib\w*\*/.test(path);
  return isLibrary || SYSTEM_FOLDERS.some((folder) => isWithin(path, folder) || covers(path, folder));
}
function pathsCopied(command) {
  const { program, args, workdir, step } = command;
  const isPacking = program === "tar" && /^(-?[a-z]*c|--create)/.test(args[0] ?? "");
  if (!isPacking && !["cp", "mv", "install", "cat", "zip"].includes(program)) return [];
  const endsInDestination = ["cp", "mv", "install"].includes(program) && !args.includes("-t");
  return operandsOf(command).slice(0, endsInDestination ? -1 : void 0).map((source) => ({ path: posix.resolve(workdir, source), at: step.instruction }));
}

// src/core/optimize/recipes/dotnet.ts
import { posix as posix2 } from "node:path";

// src/core/optimize/recipes/recipe.ts
function declaration(step, names) {
  const missing = names.filter((name) => !step.variables.has(name));
  return missing.length > 0 ? [`ARG ${missing.join(" ")}`] : [];
}
function firstSteps({ stages }, commands) {
  const firsts = stages.map(
    (stage) => lineageSteps(stage).find((step) => commands.some((command) => command.step === step))
  );
  return [...new Set(firsts)].filter((step) => step !== void 0);
}

// src/core/optimize/recipes/dotnet.ts
var ACTIONS = ["restore", "build", "publish"];
var INVOCATION = /\bdotnet[ \t]+(restore|build|publish)\b/g;
var SETS_RUNTIME = /^(-[ra]|--(runtime|arch|os|use-current-runtime|ucr))([=:]|$)|RuntimeIdentifier/i;
var dotnet = {
  name: "dotnet",
  knows: ({ program }) => program === "dotnet",
  findObstacle: (group) => firstObstacle(group.commands.filter(dotnet.knows), obstacleIn) ?? obstacleToRewriting(group),
  edits
};
function obstacleIn(command) {
  const [action = ""] = command.args;
  const has = (pattern) => command.args.some((arg) => pattern.test(arg));
  if (action === "test") return runsTests(command);
  if (action === "run" || action.endsWith(".dll")) return runsBuiltProgram(command);
  if (action === "nuget" || action === "--version") return void 0;
  if (!ACTIONS.includes(action)) return runsUnknownProgram(command, `dotnet ${action}`);
  if (has(SETS_RUNTIME)) return obstacle("sets-architecture", "it chooses the .NET runtime itself", command);
  if (has(/PublishAot(?!=false)/i))
    return obstacle("native-product", "native AOT needs a linker for the target", command);
  if (has(/\.slnx?$/)) return obstacle("no-recipe", "`dotnet` takes no architecture for a whole solution", command);
  return void 0;
}
function obstacleToRewriting({ root, commands, gives }) {
  if (root.base.kind === "image" && /\/sdk:[1-7]\b/.test(root.base.reference)) {
    return obstacle("no-recipe", "its .NET SDK is older than version 8", root.from);
  }
  const hidden = commands.filter(takesArchitecture).find(({ step }) => {
    const written = step.instruction.json ? [] : scriptOf(step.instruction).match(INVOCATION) ?? [];
    return written.length !== commands.filter((other) => other.step === step && takesArchitecture(other)).length;
  });
  if (hidden) return obstacle("no-recipe", "it starts `dotnet` in a way that cannot be given an architecture", hidden);
  const outputs = commands.filter(
    (command) => dotnet.knows(command) && command.args[0] === "publish" && optionValue(command, "-o", "--output")
  ).map((command) => posix2.resolve(command.workdir, optionValue(command, "-o", "--output") ?? ""));
  const stray = gives.find(({ path }) => !outputs.some((output) => isWithin(path, output)));
  return stray && obstacle("no-recipe", `it hands on ${stray.path}, which no \`dotnet publish -o\` names`, stray.at);
}
function takesArchitecture(command) {
  return dotnet.knows(command) && ACTIONS.includes(command.args[0] ?? "");
}
function edits(group) {
  const commands = group.commands.filter(takesArchitecture);
  const rewrite2 = (line) => line.replace(INVOCATION, "$& -a $$TARGETARCH");
  return [
    ...firstSteps(group, commands).map((step) => ({ at: step.instruction, before: declaration(step, ["TARGETARCH"]) })),
    ...[...new Set(commands.map(({ step }) => step))].map((step) => ({ at: step.instruction, rewrite: rewrite2 }))
  ];
}

// src/core/optimize/recipes/go.ts
import { posix as posix3 } from "node:path";
var HARMLESS_ACTIONS = /* @__PURE__ */ new Set(["mod", "work", "get", "list", "version", "vet", "fmt", "clean", "env", "telemetry"]);
var MACHINE_SETTINGS = /ARCH|GOARM|GOAMD64|GOBIN|CGO/;
var SELECT_VARIANT = [
  "RUN case $TARGETARCH/$TARGETVARIANT in",
  "  arm/v[567]) go env -w GOARM=${TARGETVARIANT#v} ;;",
  "  amd64/v[234]) go env -w GOAMD64=$TARGETVARIANT ;;",
  "esac"
].join("\n");
var COLLECT_INSTALLED = [
  'RUN cd "$(go env GOPATH)/bin" && cross=${TARGETOS}_$TARGETARCH &&',
  "if [ -d $cross ]; then mv $cross/* . && rmdir $cross; fi"
].join("\n");
var go = {
  name: "go",
  knows: ({ program }) => program === "go",
  findObstacle: (group) => firstObstacle(group.commands, (command) => obstacleIn2(command, group)),
  produces: ({ commands }, path) => commands.filter(compilesGo).some((command) => isWithin(path, goOutput(command)) && isOutput(command, path)),
  edits: edits2
};
function obstacleIn2(command, { commands }) {
  const action = goAction(command);
  if (action === void 0) return startsBuiltProgram(command, commands) ? runsBuiltProgram(command) : void 0;
  if (action === "test") return runsTests(command);
  if (action === "run" || action === "generate" || action === "tool") return runsBuiltProgram(command);
  if (compilesGo(command)) return obstacleToCompiling(command, commands);
  if (action === "env" && MACHINE_SETTINGS.test(command.args.join())) return choosesByMachine(command, "go env");
  return HARMLESS_ACTIONS.has(action) ? void 0 : runsUnknownProgram(command, `go ${action}`);
}
function obstacleToCompiling(command, commands) {
  const { env, step } = command;
  if (env.get("CGO_ENABLED") !== "0") {
    return obstacle("cgo", "it may need cgo, since it compiles without `CGO_ENABLED=0`", command);
  }
  const setter = /\bGOARCH=/.test(scriptOf(step.instruction)) ? step.instruction : step.variables.get("GOARCH")?.setBy;
  const followsTarget = setter && /\bGOARCH[= ]["']?\$\{?TARGETARCH\b/.test(scriptOf(setter));
  if (env.has("GOARCH") && !followsTarget) return obstacle("sets-architecture", "it chooses GOARCH itself", command);
  if (commands.some((other) => other.step === step && installsGo(other))) {
    return obstacle("no-recipe", "it installs Go in the step that compiles", command);
  }
  return goAction(command) === "install" ? obstacleToInstalling(command, commands) : void 0;
}
function obstacleToInstalling(command, commands) {
  const { env, step } = command;
  if (env.get("GOBIN")) return obstacle("no-recipe", "`go install` refuses to cross-compile with GOBIN set", command);
  const isInOwnPath = env.get("GOPATH") !== step.variables.get("GOPATH")?.value;
  const isUsedAtOnce = commands.slice(commands.indexOf(command) + 1).some((later) => later.step === step && !compilesGo(later) && /\bbin\b/.test(later.args.join(" ")));
  if (!isInOwnPath && !isUsedAtOnce) return void 0;
  return obstacle("no-recipe", "the step that runs `go install` relies on where that puts its programs", command);
}
function installsGo({ program, args }) {
  return /^(apk|apt|apt-get|dnf|yum)$/.test(program) && args.some((arg) => /^go(lang)?\b/.test(arg));
}
function startsBuiltProgram({ path, program, workdir }, commands) {
  return commands.filter(compilesGo).some((compile) => {
    if (path.includes("/")) return isWithin(posix3.resolve(workdir, path), goOutput(compile));
    const packages = goAction(compile) === "install" ? operandsOf(compile).slice(1) : [goOutput(compile)];
    return packages.some((name) => posix3.basename(name.replace(/(\/v\d+)?@.*/, "")) === program);
  });
}
function isOutput(command, path) {
  return optionValue(command, "-o", "--o") !== void 0 && !isProgramDirectory(path) && !path.includes("*");
}
function edits2(group) {
  const compiles = group.commands.filter(compilesGo);
  const installs = new Set(compiles.filter((command) => goAction(command) === "install").map(({ step }) => step));
  return [
    ...firstSteps(group, compiles).map((step) => ({ at: step.instruction, before: aimAtTarget(step) })),
    ...[...installs].map((step) => ({ at: step.instruction, after: [COLLECT_INSTALLED] }))
  ];
}
function aimAtTarget(step) {
  const unset = ["OS", "ARCH"].filter((part) => !step.variables.get(`GO${part}`)?.value);
  return [
    ...declaration(step, ["TARGETOS", "TARGETARCH", "TARGETVARIANT"]),
    ...unset.length > 0 ? [`ENV ${unset.map((part) => `GO${part}=$TARGET${part}`).join(" ")}`] : [],
    SELECT_VARIANT
  ];
}

// src/core/optimize/recipes/javascript.ts
import { posix as posix5 } from "node:path";

// src/core/optimize/recipes/package-scripts.ts
import { posix as posix4 } from "node:path";
var RUNS_SCRIPTS = /^(npm|yarn|pnpm|npm-run-all|run-[sp])$/;
var INSTALLS = /* @__PURE__ */ new Set(["install", "i", "ci"]);
async function withScripts(group, commands, context) {
  const seen = /* @__PURE__ */ new Set();
  const follow = async (command) => {
    if (!RUNS_SCRIPTS.test(command.program)) return [command];
    const project = projectOf(command);
    const scripts = (await readPackage(group, project, context))?.scripts ?? {};
    const found = [command];
    for (const name of scriptNames(command)) {
      const script = scripts[name];
      if (typeof script !== "string" || seen.has(`${project} ${name}`)) continue;
      seen.add(`${project} ${name}`);
      for (const inner of commandsOfScript(script, { ...command, workdir: project }))
        found.push(...await follow(inner));
    }
    return found;
  };
  return (await Promise.all(commands.map(follow))).flat();
}
function projectOf(command) {
  return posix4.resolve(command.workdir, optionValue(command, "--prefix", "--cwd", "--dir", "-C") ?? ".");
}
async function readPackage({ stages }, folder, context) {
  if (!context) return void 0;
  for (const path of contextPathsOf(
    posix4.join(folder, "package.json"),
    stages.flatMap(({ steps }) => steps)
  )) {
    const found = await readTextIfPresent(context.locate(path)).then((text) => JSON.parse(text ?? "null")).catch(() => null);
    if (found) return found;
  }
  return void 0;
}
function scriptNames(command) {
  const words = operandsOf(command);
  const names = words.length === 0 || words.some((word) => INSTALLS.has(word)) ? ["install", "prepare"] : words;
  return names.flatMap((name) => [`pre${name}`, name, `post${name}`]);
}

// src/core/optimize/recipes/javascript.ts
var BUNDLERS = /^(astro|babel|docusaurus|eleventy|esbuild|gatsby|gulp|next|ng|nuxt|nx|parcel|rollup|sass|tailwindcss|tsc|turbo|vite|webpack)$/;
var TESTS = /^(jest|vitest|mocha|ava|tap|karma|jasmine|cypress|playwright|t|tst|cit|it|(.*[:-])?(test|e2e)s?([:-].*)?)$/;
var NATIVE_BUILDERS = /^(node-gyp|node-pre-gyp|prebuildify|cmake-js|napi|neon|pkg|nexe|postject|electron-builder|prisma|make|cmake|cargo|go|g?cc|g\+\+|clang)$/;
var MAKES_EXECUTABLE = /^--(compile$|experimental-sea-config|build-sea)/;
var PACKAGES = /\/(node_modules|\.yarn|\.pnpm|\.prisma|standalone)(\/|$)|\/\.output(\/server.*)?$|\.node$/;
var javascript = {
  name: "javascript",
  knows,
  async findObstacle(group, context) {
    const commands = await withScripts(group, group.commands.filter(knows), context);
    return firstObstacle(commands, (command) => obstacleIn3(command, group)) ?? passesPackages(group, commands, context);
  }
};
function knows(command) {
  return isNode(command) || BUNDLERS.test(command.program) || command.path.includes("node_modules/.bin/");
}
function obstacleIn3(command, group) {
  const tool = toolOf(command);
  if (isTest(command, tool)) return runsTests(command);
  if (NATIVE_BUILDERS.test(tool) || command.args.some((arg) => MAKES_EXECUTABLE.test(arg))) {
    return obstacle("native-product", `\`${tool}\` makes native code for the machine that it runs on`, command);
  }
  return startsProduct(command, group) ? runsBuiltProgram(command) : asksForMachine(command);
}
function isTest({ program, args }, tool) {
  const isShellBuiltin = program === "test";
  return TESTS.test(tool) && !isShellBuiltin || args.includes("--test") || BUNDLERS.test(tool) && args.includes("test");
}
function startsProduct(command, { gives }) {
  const { program, workdir } = command;
  const [script] = program === "node" ? operandsOf(command) : [];
  return script !== void 0 && gives.some(({ path }) => !covers(path, workdir) && covers(path, posix5.resolve(workdir, script)));
}
function toolOf(command) {
  if (!isNode(command) || command.program === "node") return command.program;
  const tool = operandsOf(command).find((word) => !["run", "run-script", "exec", "dlx"].includes(word));
  return tool?.replace(/(?<=.)@.*/, "").replace(/^@.*\//, "") ?? command.program;
}
async function passesPackages(group, commands, context) {
  const taken = group.takes.find(({ path }) => PACKAGES.test(path));
  if (taken)
    return obstacle("node-modules", "it takes node_modules that was installed for the target platform", taken.at);
  const vague = group.stages.flatMap(({ steps }) => steps).find(entersUnknownFolder);
  if (vague) return obstacle("node-modules", "only its base image knows where node_modules is", vague.instruction);
  const projects = commands.filter(isNode).map(projectOf);
  for (const { path, at } of [...group.gives, ...group.commands.flatMap(pathsCopied)]) {
    const holdsProject = projects.some((project) => covers(path, posix5.join(project, "node_modules")));
    if (PACKAGES.test(path) || holdsProject || await readPackage(group, path, context)) {
      return obstacle("node-modules", `it hands on ${path}, and node_modules there may hold native code`, at);
    }
  }
  return void 0;
}
function entersUnknownFolder({ instruction: { keyword, rest }, variables }) {
  return keyword === "WORKDIR" && [...rest.matchAll(/\$\{?(\w+)/g)].some(([, name = ""]) => !variables.has(name));
}

// src/core/optimize/recipes/jvm.ts
var MAVEN = /^mvnw?$/;
var GRADLE = /^gradlew?$/;
var MAVEN_PHASES_WITH_TESTS = /^(test|package|integration-test|verify|install|deploy)$/;
var NATIVE = /native|jlink|jpackage|^runtime(Zip)?$/i;
var ARCHIVES = /\.[jwe]ar$|\/build\/libs(\/\*)?$/;
var jvm = {
  name: "jvm",
  knows: ({ program }) => MAVEN.test(program) || GRADLE.test(program) || /^(javac?|jar|kotlinc|jlink|jpackage|native-image)$/.test(program),
  findObstacle: ({ commands, gives }) => firstObstacle(commands.filter(jvm.knows), obstacleIn4) ?? firstObstacle(
    gives,
    ({ path, at }) => ARCHIVES.test(path) ? void 0 : obstacle("native-product", `it hands on ${path}, which is not a JVM archive`, at)
  )
};
function obstacleIn4(command) {
  const { program, args } = command;
  if ([program, ...args].some((word) => NATIVE.test(word))) {
    return obstacle("native-product", "it makes native code for the machine that it runs on", command);
  }
  const startsProgram = program === "java" || args.some((arg) => /^(exec:\w+|(spring-boot:|boot)?run)$/i.test(arg));
  if (startsProgram && !args.some((arg) => /^--?version$/.test(arg))) return runsBuiltProgram(command);
  return includesTests(command) ? runsTests(command) : void 0;
}
function includesTests(command) {
  const line = command.args.join(" ");
  if (MAVEN.test(command.program)) {
    const skips2 = /-D ?(skipTests|maven\.test\.skip)(=true)?( |$)/.test(line);
    return !skips2 && operandsOf(command).some((goal) => MAVEN_PHASES_WITH_TESTS.test(goal));
  }
  const skips = /(-x|--exclude-task)[ =]:?(test|check)\b/.test(line);
  return GRADLE.test(command.program) && !skips && operandsOf(command).some((task) => /(^|:)(build|check|\w*[tT]est)$/.test(task));
}

// src/core/optimize/assess.ts
var RECIPES = [go, javascript, jvm, dotnet];
var PLATFORM_ARGUMENTS = ["BUILDPLATFORM", "TARGETPLATFORM", "TARGETOS", "TARGETARCH", "TARGETVARIANT"];
async function assess(group, build, context) {
  const recipes = RECIPES.filter((recipe) => group.commands.some(recipe.knows));
  const ofRecipes = await Promise.all(recipes.map(async (recipe) => recipe.findObstacle(group, context)));
  const found = holdsFinalStage(group, build) ?? firstObstacle(group.commands, asksForMachine) ?? ofRecipes.find(Boolean) ?? passesSystemFiles(group, recipes) ?? unknownWork(group, recipes) ?? unreliableArguments(group, build) ?? fetchesForTarget(group) ?? unusualForm(group);
  if (found) return found;
  return {
    recipe: recipes.map(({ name }) => name).join("+"),
    edits: [
      { at: group.root.from, rewrite: onBuildPlatform },
      ...recipes.flatMap((recipe) => recipe.edits?.(group) ?? [])
    ]
  };
}
function holdsFinalStage({ root, stages }, { final }) {
  if (!stages.includes(final)) return void 0;
  const reason = root === final ? "it is the final image" : `the final image also starts from the stage ${root.name}`;
  return { cause: "final-stage", reason };
}
function passesSystemFiles(group, recipes) {
  const given = [...group.gives, ...group.commands.flatMap(pathsCopied)].find(
    ({ path }) => isSystemPath(path) && !recipes.some((recipe) => recipe.produces?.(group, path))
  );
  if (given)
    return obstacle("system-files", `it hands on ${given.path}, which may hold system libraries or programs`, given.at);
  const taken = group.takes.find(({ path }) => isSystemPath(path));
  return taken && obstacle("system-files", `it takes ${taken.path}, which may hold the target's programs`, taken.at);
}
function unknownWork({ commands }, recipes) {
  const unknown = commands.find((command) => !isChore(command) && !recipes.some((recipe) => recipe.knows(command)));
  if (unknown) return runsUnknownProgram(unknown);
  return recipes.length > 0 ? void 0 : { cause: "no-recipe", reason: "it builds nothing with Go, Node, a JVM or .NET" };
}
function unreliableArguments({ root, stages }, build) {
  const automatic = automaticArguments(build.target, build.buildPlatform);
  const steps = stages.flatMap((stage) => stage.steps);
  return firstObstacle(PLATFORM_ARGUMENTS, (name) => {
    const undeclared = steps.find((step) => usesUndeclared(step, name));
    if (undeclared)
      return obstacle("sets-architecture", `it uses ${name} without declaring it`, undeclared.instruction);
    const replaced = [build.globals, ...steps.map(({ variables }) => variables)].map((variables) => variables.get(name)).find((variable) => variable && variable.value !== automatic.get(name));
    return replaced && obstacle("sets-architecture", `${name} is given another value`, replaced.setBy ?? root.from);
  });
}
function fetchesForTarget({ stages, commands }) {
  const fetches = (step2) => step2.instruction.keyword === "ADD" || commands.some((command) => command.step === step2 && /^(curl|wget)$/.test(command.program));
  const followsTarget = ({ variables, instruction }) => [...variables].some(([name, variable]) => variable.followsTarget && mentions(scriptOf(instruction), name));
  const step = stages.flatMap(({ steps }) => steps).find((one) => fetches(one) && followsTarget(one));
  return step && obstacle("system-files", "it downloads files for the target platform, and may run them", step.instruction);
}
function unusualForm({ root, stages }) {
  if (root.base.kind !== "image" || root.baseFollowsTarget) {
    return obstacle("no-recipe", "its base is not one image for all platforms", root.from);
  }
  const odd = stages.flatMap(lineageSteps).find(changesHowStepsRun);
  return odd && obstacle("no-recipe", `its ${odd.instruction.keyword} changes how later steps run`, odd.instruction);
}
function changesHowStepsRun({ instruction: { keyword, json } }) {
  return keyword === "ONBUILD" || keyword === "SHELL" && !/\b(ba|a|da)?sh$/.test(json?.[0] ?? "");
}
function onBuildPlatform(line, isFirst) {
  const flag = "--platform=$BUILDPLATFORM";
  const bare = line.replace(/--platform=\S+[ \t]*/, "");
  return isFirst ? bare.replace(/from/i, (keyword) => `${keyword} ${flag}`) : bare;
}

// src/core/optimize/edit.ts
function applyEdits(original, edits3, escape) {
  const lines = Buffer.from(original).toString("latin1").split(/(?<=\n)/);
  const lineEnd = lines[0]?.endsWith("\r\n") ? "\r\n" : "\n";
  const written = ({ at }, added = []) => {
    const indent = /^[ \t]*/.exec(lines[at.line - 1] ?? "")?.[0];
    const physical = added.flatMap((text) => inCaseOf(at, text).replaceAll("\n", ` ${escape}
    `).split("\n"));
    return physical.map((line) => `${indent}${line}${lineEnd}`);
  };
  const rewritten = lines.map((line, index) => {
    const number = index + 1;
    const before = edits3.flatMap((edit) => firstLineOf(edit, lines) === number ? written(edit, edit.before) : []);
    const after = edits3.flatMap((edit) => edit.at.endLine === number ? written(edit, edit.after) : []);
    const changed = edits3.filter(({ at }) => at.line <= number && number <= at.endLine && !isComment(line)).reduce((text, { at, rewrite: rewrite2 }) => rewrite2?.(text, at.line === number) ?? text, line);
    return [...before, after.length > 0 && !changed.endsWith("\n") ? changed + lineEnd : changed, ...after];
  });
  return {
    bytes: Buffer.from(rewritten.flat().join(""), "latin1"),
    originalLines: rewritten.flatMap((group, index) => group.map(() => index + 1))
  };
}
function firstLineOf({ at }, lines) {
  return lines.slice(0, at.line - 1).findLastIndex((line) => !isComment(line)) + 2;
}
function isComment(line) {
  return /^\s*#/.test(line);
}
function inCaseOf({ text }, added) {
  return /^[a-z]/.test(text) ? added.replace(/^\w+/, (keyword) => keyword.toLowerCase()) : added;
}

// src/core/optimize/group.ts
import { posix as posix6 } from "node:path";
function groupStages({ stages: all }) {
  const roots = all.filter(({ base }) => base.kind !== "stage").sort((a, b) => a.from.line - b.from.line);
  return roots.map((root) => {
    const stages = all.filter((stage) => lineage(stage)[0] === root);
    const isFromGroup = ({ origin }) => origin?.kind === "stage" && stages.includes(origin.stage);
    const isForTarget = ({ origin }) => origin?.kind === "image" || origin?.kind === "stage" && mayHoldTargetCode(origin.stage);
    return {
      root,
      stages,
      commands: stages.flatMap(({ steps }) => steps.flatMap(commandsOf)),
      gives: handoffs(
        all.filter((stage) => !stages.includes(stage)),
        isFromGroup
      ),
      takes: handoffs(stages, (transfer) => isForTarget(transfer) && !isFromGroup(transfer))
    };
  });
}
function mayHoldTargetCode(stage) {
  const borrows = lineageSteps(stage).some(({ transfers }) => transfers.some(({ origin }) => origin));
  return !stage.isPinned && (lineage(stage)[0].base.kind !== "scratch" || borrows);
}
function handoffs(takers, counts) {
  return takers.flatMap(({ steps }) => steps).flatMap(
    ({ transfers, instruction }) => transfers.filter(counts).flatMap(({ sources }) => sources.map((source) => ({ path: posix6.resolve("/", source), at: instruction })))
  );
}

// src/core/optimize/provenance.ts
function cameFromStages(build, isChosen, file) {
  const carries = ({ origin }) => origin?.kind === "stage" && (isChosen(origin.stage) || lineageSteps(origin.stage).some(({ transfers }) => transfers.some(carries)));
  const steps = lineageSteps(build.final);
  const step = file.step ? findRecordedStep(build, file.step) : void 0;
  if (step) {
    const suspects = isRun(step) ? steps.slice(0, steps.indexOf(step) + 1) : steps.filter((one) => one.paths.join() === step.paths.join());
    return suspects.some(({ transfers }) => transfers.some(carries));
  }
  const arrivals = steps.flatMap(({ transfers }) => transfers.filter(carries));
  return arrivals.some(({ destination }) => file.path === void 0 || isWithin(file.path, destination));
}

// src/core/optimize/accelerate.ts
var ANY_BUILDER = { os: "linux", architecture: "amd64" };
async function accelerate(source, options = {}) {
  const original = source.bytes ?? Buffer.from(source.text ?? "");
  try {
    if (source.text === void 0) throw new Unreadable("it is not on this machine");
    const settings = readSettings(options, options.env ?? {});
    const outline = outlineDockerfile(source.text, settings);
    const judge = async (target) => {
      const conditions = { target, buildPlatform: ANY_BUILDER };
      const needed = resolveBuild(outline, settings, conditions);
      const build = options.isPermanent ? resolveBuild(outline, settings, { ...conditions, everyStage: true }) : needed;
      return judgeGroups(source, build, new Set(needed.stages.map(({ from }) => from)));
    };
    const judged = await Promise.all((options.platforms?.length ? options.platforms : DEFAULT_PLATFORMS).map(judge));
    return rewrite(original, outline.escape, judged.flat());
  } catch (thrown) {
    if (!(thrown instanceof Unreadable)) throw thrown;
    return { ...rewrite(original, "", []), unread: thrown.message + (thrown.line ? ` (line ${thrown.line})` : "") };
  }
}
function stageLeft(source, { stage, line, reason }) {
  return notice({
    code: "stage-not-moved",
    message: `The stage ${stage} stays on the target platform: ${reason}.`,
    location: locationIn(source, line)
  });
}
function judgeGroups(source, build, needed) {
  const candidates = groupStages(build).filter(
    ({ root, stages }) => !root.isPinned && needed.has(root.from) && stages.some(runsSteps)
  );
  return Promise.all(
    candidates.map(async (group) => {
      const other = group.stages.find(({ from }) => !needed.has(from));
      const verdict = await assess(group, build, localContext(source));
      if (!other || isObstacle(verdict)) return { build, group, verdict };
      const reason = `the stage ${other.name} starts from it, and would be wrong as a \`--target\``;
      return { build, group, verdict: obstacle("other-target", reason, other.from) };
    })
  );
}
function rewrite(original, escape, judged) {
  const moved = [];
  const left = [];
  const edits3 = [];
  for (const from of new Set(judged.map(({ group }) => group.root.from))) {
    const views = judged.filter(({ group }) => group.root.from === from);
    const verdict = commonVerdict(views.map((view) => view.verdict));
    const working = views.flatMap(({ group }) => group.stages.filter(runsSteps));
    for (const [line, stage] of new Map(working.map(({ from: from2, name }) => [from2.line, name]))) {
      if (isObstacle(verdict)) left.push({ stage, line, ...verdict });
      else moved.push({ stage, line, recipe: verdict.recipe });
    }
    if (!isObstacle(verdict)) edits3.push(...verdict.edits);
  }
  const { bytes, originalLines } = applyEdits(original, edits3, escape);
  const isMoved = (stage) => edits3.some(({ at }) => at === lineage(stage)[0].from);
  const cameFromMovedStage = (file) => judged.some(({ build }) => cameFromStages(build, isMoved, file));
  return { text: decodeText(bytes), bytes, originalLines, moved, left, cameFromMovedStage };
}
function commonVerdict(verdicts) {
  const [first] = verdicts;
  const agree = verdicts.every((verdict) => JSON.stringify(verdict) === JSON.stringify(first));
  if (first && agree) return first;
  return verdicts.find(isObstacle) ?? { cause: "no-recipe", reason: "it runs other steps for each platform" };
}
function isObstacle(verdict) {
  return "cause" in verdict;
}
function runsSteps({ steps }) {
  return steps.some(isRun);
}

export {
  accelerate,
  stageLeft
};
