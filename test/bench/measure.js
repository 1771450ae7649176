export const SEVEN_PLATFORMS =
  'linux/amd64,linux/arm/v6,linux/arm/v7,linux/arm64/v8,linux/386,linux/ppc64le,linux/s390x';

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** What each of two tasks returned in each round. They take turns at going first. */
export async function inTurns(rounds, tasks) {
  const results = tasks.map(() => []);
  for (let round = 0; round < rounds; round++)
    for (const index of round % 2 ? [1, 0] : [0, 1]) results[index].push(await tasks[index]());
  return results;
}

/** Median seconds of each of two commands, run in turns. */
export async function race(rounds, contenders, prepare = () => {}) {
  const timed = contenders.map((contender) => async () => {
    await prepare();
    const start = performance.now();
    await contender();
    return (performance.now() - start) / 1000;
  });
  return (await inTurns(rounds, timed)).map(median);
}

export function printRatio(name, [us, them]) {
  console.log(`| ${name} | ${us.toFixed(3)} s | ${them.toFixed(3)} s | ${(us / them).toFixed(2)}× |`);
}

// Not maxRSS, which starts from that of the parent.
const PRINT_PEAK = `
  import { readFileSync } from 'node:fs';
  process.on('exit', () => console.log(/VmHWM:\\s*(\\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1]));
`;

/** Node's arguments that make a run print its peak memory last, for `peakMegabytes` to read. */
export const REPORTING_PEAK = ['--import', `data:text/javascript,${encodeURIComponent(PRINT_PEAK)}`];

export function peakMegabytes({ stdout }) {
  return Math.round((stdout.split('\n').at(-1) * 1024) / 1e6);
}
