import { rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { execa } from 'execa';
import { thirdPartyNotices } from './notices.js';

export const checkout = fileURLToPath(new URL('../..', import.meta.url));

// One function for bin/load.cjs to call. Its modules still run only when they are first imported.
const cli = {
  options: {
    entryPoints: ['src/cli/main.ts'],
    external: ['typescript', 'ts-node', 'tsx'],
    format: 'cjs',
    outExtension: { '.js': '.cjs' },
    minifyWhitespace: true,
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': '__url', 'import.meta.dirname': '__dirname' },
    banner: {
      js: [
        "(function (module, require, __filename) { 'use strict';",
        "const __dirname = require('node:path').dirname(__filename), __url = require('node:url').pathToFileURL(__filename).href;",
      ].join('\n'),
    },
    footer: { js: '})' },
  },
  // With no PATH, that run cannot reach Docker.
  finish: (outdir) =>
    execa(process.execPath, [join(checkout, 'scripts/bundling/bytecode.cjs'), outdir], { env: { PATH: '' } }),
};

const action = {
  options: {
    entryPoints: ['src/action/index.ts', 'src/action/post.ts'],
    format: 'esm',
    splitting: true,
    // The CommonJS dependencies expect these.
    banner: {
      js: [
        "import { createRequire as __createRequire } from 'node:module';",
        'const require = __createRequire(import.meta.url);',
        'const __filename = import.meta.filename, __dirname = import.meta.dirname;',
      ].join('\n'),
    },
  },
  // The Action must run with no package.json above it.
  finish: (outdir) => writeFile(join(outdir, 'package.json'), '{ "type": "module" }\n'),
};

export const TARGETS = { cli, action };

/** Replaces `outdir` with a bundle. The same source and lock file give the same Action, wherever the checkout is. */
export async function bundle(name, outdir) {
  await rm(outdir, { recursive: true, force: true });
  const { metafile } = await build({
    ...TARGETS[name].options,
    absWorkingDir: checkout,
    outdir,
    bundle: true,
    platform: 'node',
    target: 'node20',
    logLevel: 'warning',
    metafile: true,
    preserveSymlinks: true,
  });
  const inputs = Object.values(metafile.outputs).flatMap((output) => Object.keys(output.inputs));
  await writeFile(join(outdir, 'THIRD-PARTY-NOTICES.txt'), await thirdPartyNotices(checkout, inputs));
  await TARGETS[name].finish(outdir);
}
