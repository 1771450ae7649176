// usage: check-bundle.js [DIRECTORY]
// Fails unless the Action's bundle is what the source gives now. GitHub runs the bundle, not the source.
import { mkdtemp, readdir, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { bundle, checkout } from './bundling/bundle.js';

const [committed = join(checkout, 'dist/action')] = process.argv.slice(2);
const fresh = await mkdtemp(join(tmpdir(), 'multiarch-build-bundle-'));
try {
  await bundle('action', fresh);
  const [actual, expected] = await Promise.all([committed, fresh].map(contentsOf));
  const names = [...new Set([...actual.keys(), ...expected.keys()])];
  const stale = names.filter((name) => actual.get(name) !== expected.get(name));
  if (stale.length === 0) {
    console.log("The Action's bundle matches the source.");
  } else {
    console.error(`The Action's bundle differs from the source in ${stale.join(', ')}.`);
    console.error('Run `npm ci && npm run build:action`, and commit dist/action.');
    process.exitCode = 1;
  }
} finally {
  await rm(fresh, { recursive: true, force: true });
}

async function contentsOf(directory) {
  const names = await readdir(directory).catch(() => []);
  return new Map(await Promise.all(names.map(async (name) => [name, await readFile(join(directory, name), 'utf8')])));
}
