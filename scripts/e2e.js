// Runs the end-to-end tests in the lab. Arguments go to jest.
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { installPackage } from './install-package.js';
import { labObstacle, runInLab } from './lab.js';

// About half of the time. The tests of one lab share its handlers and daemon, so they run one at a time.
const FIRST_HALF = 'test/e2e/(build/(?!order)|action/|package/|registry/|bake/)';
const PEERS = ['cosign', 'olareg'];

const obstacle = await labObstacle();
const args = process.argv.slice(2);
if (obstacle) {
  // It is the last line of `npm test`, where "passed" would otherwise be taken for all the tests.
  console.error(
    `NOT RUN: the end-to-end tests in test/e2e, because ${obstacle.trim().replace(/\.$/, '').replaceAll('\n', '; ')}. ` +
      'To run them, use `npm run test:e2e` as root on x86-64 Debian with Linux 6.7 or later (see docs/lab.md).',
  );
  process.exitCode = process.env.MULTIARCH_REQUIRE_LAB ? 1 : 0;
} else if (args.length > 0) {
  process.exitCode = await (args.some((arg) => arg.includes('package')) ? testInstalled(args) : test(args));
} else {
  const second = `${process.env.MULTIARCH_LAB_NAME ?? 'default'}-second`;
  const halves = [testInstalled([FIRST_HALF]), test(['--testPathIgnorePatterns', FIRST_HALF], { name: second })];
  process.exitCode = Math.max(...(await Promise.all(halves)));
}

function test(jestArgs, { name, variables = [] } = {}) {
  const jest = ['npm', 'run', '--silent', 'jest', '--', '--selectProjects', 'e2e', '--runInBand', ...jestArgs];
  return runInLab(['env', ...variables, ...jest], { name, withAllImages: true, peers: PEERS });
}

// The lab reaches no package registry, so the package is installed out here.
async function testInstalled(jestArgs) {
  const installs = await mkdtemp(join(tmpdir(), 'mab-installs-'));
  try {
    await installPackage(installs);
    return await test(jestArgs, { variables: [`MULTIARCH_INSTALLS=${installs}`] });
  } catch (error) {
    // Thrown on, it would end this process and leave the other lab running.
    console.error(error.message);
    return 1;
  } finally {
    await rm(installs, { recursive: true, force: true });
  }
}
