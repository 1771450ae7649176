export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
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
