// usage: bundle.js cli|action [OUTDIR]
import { rm } from 'node:fs/promises';
import { build } from 'esbuild';

const targets = {
  // Bundled because loading hundreds of small modules would take longer than the rest of start-up.
  cli: { entryPoints: ['src/cli/main.ts', 'src/cli/commands.ts'], external: ['typescript', 'ts-node', 'tsx'] },
  action: { entryPoints: ['src/action/index.ts'] },
};

const [name, outdir = `dist/${name}`] = process.argv.slice(2);
await rm(outdir, { recursive: true, force: true });
await build({
  ...targets[name],
  outdir,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  logLevel: 'warning',
  // The CommonJS dependencies expect these.
  banner: {
    js: [
      "import { createRequire as __createRequire } from 'node:module';",
      'const require = __createRequire(import.meta.url);',
      'const __filename = import.meta.filename, __dirname = import.meta.dirname;',
    ].join('\n'),
  },
});
