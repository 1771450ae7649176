// usage, inside the lab: node test/bench/doctor.js
// Whole-process times of doctor and exec on a healthy host, interleaved. Prints a Markdown table.
import { execa } from 'execa';
import { bin } from '../support/cli.js';
import { BINFMT } from '../support/lab.js';
import requireLab from '../support/require-lab.js';
import { median, SEVEN_PLATFORMS } from './measure.js';

const ROUNDS = 7;

const ours = (...args) => [process.execPath, bin, ...args];
// A client with a binfmt_misc of its own has to ask the daemon, as one on a Mac does.
const elsewhere = ['unshare', '-Urm', 'sh', '-c', `mount -t binfmt_misc none ${BINFMT} && exec "$@"`, 'sh'];

const cases = [
  { name: '`docker info`, for scale', command: ['docker', 'info'] },
  { name: '`doctor`, local, two platforms', command: ours('doctor'), target: 'under 1 s' },
  {
    name: '`doctor`, local, seven platforms',
    command: ours('doctor', '--platform', SEVEN_PLATFORMS),
    target: 'under 1 s',
  },
  {
    name: '`doctor`, daemon elsewhere, seven platforms',
    command: [...elsewhere, ...ours('doctor', '--platform', SEVEN_PLATFORMS)],
  },
  { name: '`exec --platform arm64 -- true`', command: ours('exec', '--platform', 'arm64', '--', 'true') },
  {
    name: '`exec --image busybox`, arm64, unpacked',
    command: ours('exec', '--image', 'busybox', '--platform', 'arm64', '--', 'true'),
  },
].map((each) => ({ ...each, seconds: [] }));

async function time([program, ...args]) {
  return (await execa(program, args)).durationMs / 1000;
}

requireLab();
await time(ours('doctor', '--fix', '--platform', SEVEN_PLATFORMS));
for (const { command } of cases) await time(command);
for (let round = 0; round < ROUNDS; round++) {
  for (const { command, seconds } of cases) seconds.push(await time(command));
}

console.log(`| Command | Median of ${ROUNDS} | Target |\n| --- | --- | --- |`);
for (const { name, seconds, target = '' } of cases) {
  console.log(`| ${name} | ${median(seconds).toFixed(2)} s | ${target} |`);
}
