// usage: bundle.js cli|action [OUTDIR]
import { join, resolve } from 'node:path';
import { bundle, checkout, TARGETS } from './bundling/bundle.js';

const [name, outdir] = process.argv.slice(2);
if (!Object.hasOwn(TARGETS, name)) throw new Error('usage: bundle.js cli|action [OUTDIR]');
await bundle(name, outdir ? resolve(outdir) : join(checkout, 'dist', name));
