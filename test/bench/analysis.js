// How the time of `optimize` grows with a Dockerfile, for several shapes.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { execa } from 'execa';

const COUNTS = [20, 200, 2000];
const repeat = (count, line) => Array.from({ length: count }, (_, index) => `${line(index)}\n`).join('');
const compile = (index) => `RUN CGO_ENABLED=0 go build -o /out/${index} ./cmd/${index}`;
const collect = (count, path) => repeat(count, (index) => `COPY --from=s${index} ${path(index)} /srv/${index}/`);

const SHAPES = {
  'Go stages': (count) =>
    `${repeat(count, (index) => `FROM golang AS s${index}\nCOPY . .\n${compile(index)}`)}FROM scratch\n${collect(count, (index) => `/out/${index}`)}`,
  'Go steps in one stage': (count) =>
    `FROM golang AS s0\n${repeat(count, compile)}FROM scratch\n${collect(1, () => '/out')}`,
  'Node stages to split, on a shared base': (count) =>
    'FROM node AS base\nWORKDIR /app\n' +
    repeat(count, (index) => `FROM base AS s${index}\nCOPY . .\nRUN npm ci && npm run build`) +
    `FROM base\n${collect(count, () => '/app')}`,
};

const cwd = mkdtempSync(join(tmpdir(), 'mab-analysis-'));
try {
  console.log(`| Shape | ${COUNTS.join(' | ')} |\n|---|${'---|'.repeat(COUNTS.length)}`);
  for (const [name, write] of Object.entries(SHAPES)) {
    const cells = [];
    for (const count of COUNTS) {
      writeFileSync(join(cwd, 'Dockerfile'), write(count));
      const { durationMs } = await execa('node', [join(import.meta.dirname, '../../bin/run.js'), 'optimize'], { cwd });
      cells.push(`${(durationMs / 1000).toFixed(1)} s`);
    }
    console.log(`| ${name} | ${cells.join(' | ')} |`);
  }
} finally {
  rmSync(cwd, { recursive: true });
}
