import { commandsOf, operandsOf, type Command } from '../../formats/dockerfile/commands.ts';
import type { Step } from '../../formats/dockerfile/stage.ts';
import { goAction } from '../../formats/dockerfile/toolchains.ts';

// Whether a step may compile. A wrong guess costs time, never correctness: what a step is lent, it need not use.

const C_COMPILERS = /^([\w-]+-)?(gcc|g\+\+)(-\d+)?$|^(cc|c\+\+)$/;
const BUILD_TOOLS =
  /^(g?make|cmake|ninja|meson|scons|waf|bazel|b2|conan|vcpkg|rake|just|task|mage|node-gyp|maturin|cpanm?|luarocks|R|Rscript|dpkg-buildpackage)$/;
const EXTENSION_BUILDERS = /^(docker-php-ext-install|install-php-extensions|pecl)$/;
const PACKAGE_MANAGERS = /^(pip[\d.]*|pipx|uv|poetry|pipenv|pdm|npm|yarn|pnpm|gem|bundler?|mix)$/;
const INTERPRETERS = /^(python|pypy|ruby|perl|php|tclsh)[\d.]*$/;
const BUILD_SCRIPT = /bootstrap|build|compile|conf|install|make|setup|waf/i;
const INSTALLS = /^(install|i|ci|add|sync|wheel|rebuild|compile|deps\.compile)$/;
const OTHER_BUILDERS =
  /^(npm|npx|yarn|pnpm|bun|deno|vite|webpack|tsc|composer|mvnw?|gradlew?|javac|sbt|dotnet|hugo|go|cargo|rustc|clang(\+\+)?)$/;

/** Programs that start no compiler. */
const CHORES = new Set(
  `. : [ [[ addgroup adduser apk apt apt-get apt-mark awk case cat cd chgrp chmod chown cp curl cut date dnf dpkg echo exit
  export false file find for git gpg grep groupadd gzip head id install ldd ln ls mkdir mv printf pwd rm rmdir rustup sed
  set setcap sha256sum sha512sum sort ssh-keyscan strip tail tar tee test touch tr true uname unset unzip update-ca-certificates
  upx useradd wget which xx-apk xx-apt-get yum`.split(/\s+/),
);
const SYSTEM_TOOLS = /^(dpkg-(?!buildpackage)|update-|locale)|^(ldconfig|usermod|groupmod)$/;

/** A stage that has Go or Rust, or installs gcc, means to use it, so any program may start it. */
export function mayStartCompiler(step: Step): boolean {
  return !commandsOf(step).every(isChore);
}

/** The same, apart from gcc, which starts no other language's compiler. */
export function mayStartGoOrRust(step: Step): boolean {
  return !commandsOf(step).every((command) => isChore(command) || C_COMPILERS.test(command.program));
}

/** An image that we do not know has gcc if a step calls it. */
export function callsGcc(step: Step): boolean {
  return commandsOf(step).some(({ program }) => C_COMPILERS.test(program));
}

/** The program that makes a step heavy, whatever the stage has. */
export function heavyProgramOf(step: Step): string | undefined {
  return commandsOf(step).find(
    (command) =>
      isBuildTool(command) ||
      installsPackages(command) ||
      (OTHER_BUILDERS.test(command.program) && !onlyFetches(command)),
  )?.program;
}

/** Many images come with gcc, and fetching its counterpart takes a while, so it takes a likely program. */
export function mayCompileC(step: Step): boolean {
  return commandsOf(step).some((command) => isBuildTool(command) || installsPackages(command) || isScript(command));
}

export function disablesCgo(step: Step): boolean {
  const working = commandsOf(step).filter((command) => !isChore(command));
  return working.every(({ env, args }) => env.get('CGO_ENABLED') === '0' || args.includes('CGO_ENABLED=0'));
}

function isChore(command: Command): boolean {
  if (command.program === 'xargs') return CHORES.has(operandsOf(command)[0] ?? 'echo');
  if (INTERPRETERS.test(command.program)) return !isScript(command) && !installsPackages(command);
  return CHORES.has(command.program) || SYSTEM_TOOLS.test(command.program) || onlyFetches(command);
}

function isBuildTool({ program }: Command): boolean {
  return [C_COMPILERS, BUILD_TOOLS, EXTENSION_BUILDERS].some((names) => names.test(program));
}

function installsPackages(command: Command): boolean {
  const operands = operandsOf(command);
  if (/^python[\d.]*$/.test(command.program)) return operands.some((word) => /^(pip|build|setup\.py)$/.test(word));
  if (!PACKAGE_MANAGERS.test(command.program)) return false;
  return operands.length === 0 ? /^(yarn|bundle)$/.test(command.program) : operands.some((word) => INSTALLS.test(word));
}

function isScript(command: Command): boolean {
  const { path, program } = command;
  if (INTERPRETERS.test(program)) return BUILD_SCRIPT.test(operandsOf(command)[0] ?? '');
  if (/^(manage\.py|rails|console|artisan)$/.test(program)) return false;
  return /^(ba|da)?sh$|\.sh$|^configure$/.test(program) || (path.includes('/') && !path.startsWith('/'));
}

function onlyFetches(command: Command): boolean {
  if (command.args.includes('--version')) return true;
  if (command.program === 'cargo') return /^(fetch|vendor|init|new|chef prepare)\b/.test(operandsOf(command).join(' '));
  return ['mod', 'env', 'version', 'work', 'clean'].includes(goAction(command) ?? '');
}
