// Only the source reads the folder. Every build replaces this module with the texts themselves:
// see scripts/bundling/inline-scripts.js.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';

const FOLDER = import.meta.dirname;

/** What runs inside a build, by its path below this folder. */
export const SCRIPTS: Readonly<Record<string, string>> = Object.fromEntries(
  readdirSync(FOLDER, { recursive: true, encoding: 'utf8' })
    .map((path) => path.replaceAll(sep, '/'))
    .filter((path) => path.includes('/') && statSync(join(FOLDER, path)).isFile())
    .sort()
    .map((path) => [path, readFileSync(join(FOLDER, path), 'utf8').replaceAll('\r\n', '\n')]),
);
