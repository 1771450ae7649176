// Real programs, compiled uncached for amd64 and, with lent compilers, for arm64, in turns. With BENCH_EMULATED=1 they are also
// compiled under emulation, which takes about an hour. BENCH_PROGRAM picks one by its folder.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { bin } from '../support/cli.js';
import requireLab from '../support/require-lab.js';
import { inTurns, median } from './measure.js';
import { SOURCES } from './sources.js';

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 3);
const PROGRAMS = [
  { title: 'Go: a web service with SQLite, through `make`', folder: 'go-sqlite', product: 'counter' },
  { title: 'Rust: b3sum, with macros and C', folder: 'b3sum' },
  { title: 'C++: ninja', folder: 'ninja', product: 'ninja' },
  { title: 'Python: zstandard from source, in the final stage', folder: 'zstandard' },
].filter(({ folder }) => folder === (process.env.BENCH_PROGRAM ?? folder));

requireLab();
console.log(
  '| Compile step | For amd64 | For arm64, lent | Ratio | Emulated | Fetching the toolchain | Whole: amd64 | Whole: arm64 |',
);
console.log(`|${' --- |'.repeat(8)}`);
for (const program of PROGRAMS) console.log(await measure(program));

async function measure({ title, folder, product }) {
  const [natives, lents] = await inTurns(ROUNDS, [
    () => build(folder, 'amd64'),
    () => build(folder, 'arm64', '--accelerate'),
  ]);
  const [native, lent] = [natives, lents].map(middle);
  assert.equal(lent.report.heavySteps[0].method, 'lent');
  assert.equal(await lent.run(), await native.run());

  const emulated = process.env.BENCH_EMULATED ? await build(folder, 'arm64') : undefined;
  if (emulated && product) {
    const checksum = ['sha256sum', `/usr/local/bin/${product}`];
    assert.equal(await lent.run(...checksum), await emulated.run(...checksum));
  }
  const ratio = `${(lent.compiling / native.compiling).toFixed(2)}×`;
  const times = [native.compiling, lent.compiling, emulated?.compiling, lent.fetching, native.seconds, lent.seconds];
  const cells = times.map((seconds) => (seconds ? `${seconds.toFixed(1)} s` : ''));
  return `| ${[title, ...cells.toSpliced(2, 0, ratio)].join(' | ')} |`;
}

/** The last build, with the median of each time. */
function middle(builds) {
  const medians = ['compiling', 'fetching', 'seconds'].map((time) => [time, median(builds.map((each) => each[time]))]);
  return { ...builds.at(-1), ...Object.fromEntries(medians) };
}

async function build(folder, architecture, ...flags) {
  const context = join(SOURCES, folder);
  const tag = `localhost:5000/bench/${folder}:${architecture}${flags.join('')}`;
  const platform = ['--platform', `linux/${architecture}`];
  const args = ['build', '--json', '--progress', 'plain', '--no-cache', ...platform, '--push', '--tag', tag, ...flags];
  const { stdout, stderr, durationMs } = await execa(bin, [...args, context]);
  const [step] = /^RUN .*/m.exec(readFileSync(join(context, 'Dockerfile'), 'utf8'));
  const run = async (...command) =>
    (await execa('docker', ['run', '--rm', '--pull=always', ...platform, tag, ...command])).stdout;
  const times = { compiling: longest(stderr, step), fetching: longest(stderr, "<<'PACK'"), seconds: durationMs / 1000 };
  return { report: JSON.parse(stdout), ...times, run };
}

/** The seconds of the slowest step whose name ends so. */
function longest(progress, ending) {
  const ids = progress.split('\n').flatMap((line) => (line.endsWith(ending) ? line.split(' ', 1) : []));
  const times = [...progress.matchAll(/^(#\d+) DONE (?:(\d+)h)?(?:(\d+)m)?(?:([\d.]+)s)?$/gm)]
    .filter(([, id]) => ids.includes(id))
    .map(([, , hours = 0, minutes = 0, seconds = 0]) => hours * 3600 + minutes * 60 + Number(seconds));
  return Math.max(0, ...times);
}
