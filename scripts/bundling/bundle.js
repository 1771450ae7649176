import { rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { inlineScripts } from './inline-scripts.js';
import { thirdPartyNotices } from './notices.js';

export const checkout = fileURLToPath(new URL('../..', import.meta.url));

export const TARGETS = {
  // One CommonJS file starts about 0.1 s sooner than ES modules do, and loads Node's own modules only as it needs them.
  cli: {
    entryPoints: ['src/cli/main.ts'],
    format: 'cjs',
    outExtension: { '.js': '.cjs' },
    external: ['typescript', 'ts-node', 'tsx'],
    minifyWhitespace: true,
    define: { 'import.meta.dirname': '__dirname', 'import.meta.url': '__url' },
    banner: lines("'use strict';", "const __url = require('node:url').pathToFileURL(__filename).href;"),
  },
  action: {
    entryPoints: ['src/action/index.ts', 'src/action/post.ts'],
    format: 'esm',
    splitting: true,
    // The CommonJS dependencies expect these.
    banner: lines(
      "import { createRequire as __createRequire } from 'node:module';",
      'const require = __createRequire(import.meta.url);',
    ),
    define: { __filename: 'import.meta.filename', __dirname: 'import.meta.dirname' },
  },
};

function lines(...code) {
  return { js: code.join('\n') };
}

/** Replaces `outdir` with a bundle. The same source and lock file give the same Action, wherever the checkout is. */
export async function bundle(name, outdir) {
  await rm(outdir, { recursive: true, force: true });
  const { metafile } = await build({
    ...TARGETS[name],
    absWorkingDir: checkout,
    outdir,
    bundle: true,
    platform: 'node',
    target: 'node20',
    logLevel: 'warning',
    metafile: true,
    plugins: [inlineScripts],
    preserveSymlinks: true,
  });
  const inputs = Object.values(metafile.outputs).flatMap((output) => Object.keys(output.inputs));
  await writeFile(join(outdir, 'THIRD-PARTY-NOTICES.txt'), await thirdPartyNotices(checkout, inputs));
  // The Action must run with no package.json above it.
  if (name === 'action') await writeFile(join(outdir, 'package.json'), '{ "type": "module" }\n');
}
