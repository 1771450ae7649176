import { rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { thirdPartyNotices } from './notices.js';

export const checkout = fileURLToPath(new URL('../..', import.meta.url));

export const TARGETS = {
  // Bundled because loading hundreds of small modules would take longer than the rest of start-up.
  // Names stay, for the sake of stack traces.
  cli: {
    entryPoints: ['src/cli/main.ts', 'src/cli/commands.ts'],
    external: ['typescript', 'ts-node', 'tsx'],
    minifyWhitespace: true,
    minifySyntax: true,
  },
  action: { entryPoints: ['src/action/index.ts', 'src/action/post.ts'] },
};

// The CommonJS dependencies expect these.
const COMMONJS_GLOBALS = [
  "import { createRequire as __createRequire } from 'node:module';",
  'const require = __createRequire(import.meta.url);',
  'const __filename = import.meta.filename, __dirname = import.meta.dirname;',
].join('\n');

/** Replaces `outdir` with a bundle. The same source and lock file give the same bytes, wherever the checkout is. */
export async function bundle(name, outdir) {
  await rm(outdir, { recursive: true, force: true });
  const { metafile } = await build({
    ...TARGETS[name],
    absWorkingDir: checkout,
    outdir,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    logLevel: 'warning',
    metafile: true,
    preserveSymlinks: true,
    banner: { js: COMMONJS_GLOBALS },
  });
  const inputs = Object.values(metafile.outputs).flatMap((output) => Object.keys(output.inputs));
  await writeFile(join(outdir, 'THIRD-PARTY-NOTICES.txt'), await thirdPartyNotices(checkout, inputs));
  // The Action must run with no package.json above it.
  if (name === 'action') await writeFile(join(outdir, 'package.json'), '{ "type": "module" }\n');
}
