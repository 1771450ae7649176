import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { execa } from 'execa';
import { SERVICES } from '../support/package-source.js';

/** In the temporary folder, which the lab shares. */
export const SOURCES = join(tmpdir(), 'multiarch-build-bench-sources');

/** Runs outside the lab, and needs go, cargo and pip. */
export async function fetchSources() {
  await execa(fileURLToPath(new URL('fetch-sources', import.meta.url)), [SOURCES], { stdio: 'inherit' });
}

/** Runs outside the lab, and needs pip and npm. */
export async function fetchPackages() {
  await execa(fileURLToPath(new URL('fetch-packages', import.meta.url)), [SERVICES], { stdio: 'inherit' });
}
