// Builds and verifies the seven-platform example: on this machine's Docker if one answers, and in the lab otherwise.
import { execa } from 'execa';
import { labObstacle, runInLab } from './lab.js';

const platforms = 'linux/amd64,linux/arm/v6,linux/arm/v7,linux/arm64/v8,linux/386,linux/ppc64le,linux/s390x';
const args = ['bin/run.js', 'build', 'examples/seven-platforms', '--platform', platforms];

if (!(await execa('docker', ['version'], { reject: false })).failed) {
  process.exitCode = (await execa(process.execPath, args, { stdio: 'inherit', reject: false })).exitCode ?? 1;
} else {
  const obstacle = await labObstacle();
  console.error(
    obstacle
      ? `No Docker daemon answers, and the lab cannot stand in: ${obstacle}. Start Docker and try again.`
      : 'No Docker daemon answers, so this runs in the lab. Assembling it takes some minutes, once.',
  );
  process.exitCode = obstacle ? 3 : await runInLab(['node', ...args], { minimal: true });
}
