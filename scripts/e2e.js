// Runs the end-to-end tests in the lab. Arguments go to jest.
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { installPackage } from './install-package.js';
import { labObstacle, runInLab } from './lab.js';

const obstacle = await labObstacle();
if (obstacle) {
  console.error(`End-to-end tests were skipped: ${obstacle}.`);
  process.exitCode = process.env.MULTIARCH_REQUIRE_LAB ? 1 : 0;
} else {
  // One at a time: the tests share the handlers and the daemon.
  const jest = ['npm', 'run', '--silent', 'jest', '--', '--selectProjects', 'e2e', '--runInBand'];
  const args = process.argv.slice(2);
  const installs = await mkdtemp(join(tmpdir(), 'mab-installs-'));
  try {
    // The lab reaches no package registry, so the package is installed out here.
    if (args.length === 0 || args.some((arg) => arg.includes('package'))) await installPackage(installs);
    process.exitCode = await runInLab(['env', `MULTIARCH_INSTALLS=${installs}`, ...jest, ...args], { images: [] });
  } finally {
    await rm(installs, { recursive: true, force: true });
  }
}
