// Runs the end-to-end tests in the lab. Arguments go to jest.
import { labObstacle, runInLab } from './lab.js';

const obstacle = await labObstacle();
if (obstacle) {
  console.error(`End-to-end tests were skipped: ${obstacle}.`);
  process.exitCode = process.env.MULTIARCH_REQUIRE_LAB ? 1 : 0;
} else {
  // One at a time: the tests share the handlers and the daemon.
  const jest = ['npm', 'run', '--silent', 'jest', '--', '--selectProjects', 'e2e', '--runInBand'];
  process.exitCode = await runInLab([...jest, ...process.argv.slice(2)], { images: [] });
}
