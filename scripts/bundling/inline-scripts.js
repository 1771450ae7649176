// The scripts that run inside a build travel as text inside the code, so that no build of ours looks for a file.
import { readFile, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { transform } from 'esbuild';

const MODULE = 'core/acceleration/scripts/scripts';
const source = fileURLToPath(new URL(`../../src/${MODULE}.ts`, import.meta.url));

/** An esbuild plugin, for the CLI and the Action. */
export const inlineScripts = {
  name: 'inline-scripts',
  setup(build) {
    build.onLoad({ filter: /acceleration[/\\]scripts[/\\]scripts\.ts$/ }, async () => ({
      contents: await inlinedModule(),
    }));
  },
};

/** Replaces the module that tsc has written. */
export async function inlineScriptsInLibrary() {
  await writeFile(new URL(`../../dist/lib/${MODULE}.js`, import.meta.url), await inlinedModule());
}

/** Runs the source module, and gives a module that holds what it read. */
async function inlinedModule() {
  const define = { 'import.meta.dirname': JSON.stringify(dirname(source)) };
  const { code } = await transform(await readFile(source, 'utf8'), { loader: 'ts', define });
  const { SCRIPTS } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
  return `export const SCRIPTS = ${JSON.stringify(SCRIPTS, undefined, 2)};\n`;
}
