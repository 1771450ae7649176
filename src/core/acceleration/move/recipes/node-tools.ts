import type { Command } from '../../../formats/dockerfile/commands.ts';
import { isNode } from '../../../formats/dockerfile/toolchains.ts';

const names = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/));

/** `bun-build` stands for Bun's own bundler. */
export const BUNDLERS = names(
  `astro babel bun-build craco docusaurus eleventy encore esbuild gatsby gulp mix nest next ng nuxt nx parcel quasar
  react-app-rewired react-router react-scripts remix rollup rsbuild rspack sass swc tailwindcss tsc tsdown tsup turbo
  vite vitepress vue-cli-service vuepress webpack webpack-cli`,
);
/** Bundlers whose configuration is a program, or a list of programs, of the project's own. */
export const TASK_RUNNERS = names('gulp nx turbo');
/** Bundlers that copy a native module into their output without being told to. */
export const COPY_ADDONS = names('bun-build parcel tsup');
/** They check, tidy or rewrite sources. */
export const HELPERS = names(
  `biome copyfiles cpy del eslint husky lessc mkdirp ngcc patch-package postcss prettier rimraf stylelint svelte-check
  svelte-kit terser tsc-alias uglifyjs vue-tsc`,
);
export const NATIVE_BUILDERS = names(
  `bytenode cargo caxa cc clang cmake cmake-js electron-builder g++ gcc go make napi ncc neon nexe node-gyp
  node-pre-gyp pkg postject prebuildify prisma`,
);

export const BUILD_SCRIPT = /(^|[:_./-])(build|bundle|compile)([:_.-]|$)/;

const OPTIONS_WITH_VALUES =
  /^(--(filter|workspace|scope|prefix|cwd|dir|registry|network-timeout|loglevel|package|from|include|exclude)|-[FC])$/;
const STARTS_TOOL = ['run', 'run-script', 'exec', 'dlx', 'x'];

export function isBun({ program }: Command): boolean {
  return program === 'bun' || program === 'bunx';
}

/** Node, Bun, or one of their package managers. */
export function isJavaScript(command: Command): boolean {
  return isNode(command) || isBun(command);
}

export function isPackageManager({ program }: Command): boolean {
  return ['npm', 'yarn', 'pnpm', 'bun'].includes(program);
}

/** The operands of a package manager, without the values of its options and the name of a Yarn workspace. */
export function wordsOf({ program, args }: Command): string[] {
  const takesValue = (arg = ''): boolean => OPTIONS_WITH_VALUES.test(arg) || (program === 'npm' && arg === '-w');
  const words = args.filter((arg, index) => !arg.startsWith('-') && !takesValue(args[index - 1]));
  if (program !== 'yarn') return words;
  if (words[0] === 'workspaces' && words[1] === 'run') return words.slice(1);
  return words[0] === 'workspace' || words[1] === 'foreach' ? words.slice(2) : words;
}

/** What a command is really about: `jest` in `npx jest`, and `test` in `npm run test`. */
export function toolOf(command: Command): string {
  if (!isJavaScript(command) || command.program === 'node') return command.program;
  const words = wordsOf(command);
  if (command.program === 'bun' && words[0] === 'build') return 'bun-build';
  const tool = words.find((word) => !STARTS_TOOL.includes(word));
  return tool?.replace(/(?<=.)@.*/, '').replace(/^@.*\//, '') ?? command.program;
}

/** The tool, as a message should call it. */
export function nameOf(command: Command): string {
  return toolOf(command).replace('bun-build', 'bun build');
}
