import fc from 'fast-check';
import { trackProgress } from '../../../src/core/steps/buildx/progress.ts';
import { platformServed } from '../../../src/core/steps/buildx/step-names.ts';
import { parsePlatforms } from '../../../src/core/formats/platform/parse.ts';

const at = (second) => `2026-01-01T00:00:0${second}.000000001Z`;
const log = (vertex, text) => ({ logs: [{ vertex, data: Buffer.from(text).toString('base64') }] });
const from = { digest: 'a', name: '[linux/amd64->arm64 b 1/2] FROM busybox' };
const run = { digest: 'b', name: '[linux/s390x 2/2] RUN make' };
const MESSAGES = [
  { vertexes: [from, run, { digest: 'c', name: 'never started' }] },
  { vertexes: [{ ...from, started: at(0), completed: at(1), cached: true }] },
  { vertexes: [{ ...from, started: at(2) }], statuses: [{ vertex: 'a', id: 'layer', total: 1500 }] },
  { vertexes: [{ ...from, started: at(2), completed: at(4) }] },
  { vertexes: [{ ...run, started: at(4) }], ...log('b', '{"é":1}\nthe sec') },
  { ...log('b', 'ret'), vertexes: [{ ...run, started: at(4), completed: at(5), error: 'exit code: 1' }] },
];
const printed = (indent) =>
  `${MESSAGES.map((message) => JSON.stringify(message, undefined, indent)).join('\n')}\nERROR: no`;

function track(chunks) {
  let id = 0;
  const events = [];
  const progress = trackProgress({
    emit: ({ step, line }) => events.push(`${step.id} ${line ?? step.state}`),
    redact: (text) => text.replace('secret', '***'),
    nextId: () => ++id,
    platformOf: (name) => platformServed(name, []),
  });
  for (const chunk of chunks) progress.write(Buffer.from(chunk));
  progress.end();
  const steps = progress.steps().map(({ platform, state, seconds, tail }) => ({ platform, state, seconds, tail }));
  return { events, steps, remarks: progress.remarks };
}

test.each([
  ['one to a line', undefined],
  ['indented, as before buildx 0.15', 2],
])('messages that come %s give steps, their output and the error', (_, indent) => {
  expect(track([printed(indent)])).toEqual({
    events: [
      '1 running',
      '1 cached',
      '1 running',
      '1 layer (1.5 kB)',
      '1 cached',
      '2 running',
      '2 {"é":1}',
      '2 the ***',
      '2 failed',
    ],
    steps: [
      { platform: 'linux/arm64', state: 'cached', seconds: 3, tail: [] },
      { platform: 'linux/s390x', state: 'failed', seconds: 1, tail: ['{"é":1}', 'the ***'] },
    ],
    remarks: ['ERROR: no'],
  });
});

test.each([0, 2])('where the pipe cuts text with an indent of %i makes no difference', (indent) => {
  const bytes = Buffer.from(printed(indent));
  const property = fc.property(fc.array(fc.nat(bytes.length)), (cuts) => {
    const ends = [...cuts.sort((a, b) => a - b), bytes.length];
    expect(track(ends.map((end, index) => bytes.subarray(ends[index - 1] ?? 0, end)))).toEqual(track([bytes]));
  });
  fc.assert(property, { seed: 1 });
});

test('each of many logs in one message reaches its own step, whatever the steps are named', () => {
  const odd = { digest: 'a', name: 'RUN echo \'{"logs":[{"vertex":"b","data":"bm8K"}]}\'' };
  const message = {
    vertexes: [odd, run].map((vertex) => ({ ...vertex, started: at(0) })),
    logs: [log('a', 'one\r'), log('b', '[two]\n'), log('a', '\n\n'), log('c', 'lost\n')].flatMap(({ logs }) => logs),
    warnings: [{ vertex: 'b', short: btoa('three'), detail: [] }],
  };
  const { steps } = track([JSON.stringify(message)]);
  expect(steps.map(({ tail }) => tail)).toEqual([
    ['one', ''],
    ['[two]', 'WARN: three'],
  ]);
});

test('a message that breaks off is kept as a remark', () => {
  const broken = '{"logs":[{"vertex":"b","data":"bm';
  expect(track([`${broken}\nERROR: no\n`]).remarks).toEqual([broken, 'ERROR: no']);
});

test('only the end of a long log is kept', () => {
  const messages = [
    { vertexes: [{ ...run, started: at(0) }] },
    log('b', 'y\n'.repeat(1000)),
    log('b', `${'x'.repeat(1e6)}\n`),
  ];
  const [{ tail }] = track(messages.map((message) => `${JSON.stringify(message)}\n`)).steps;
  expect(tail).toHaveLength(25);
  expect(tail.at(-1)).toHaveLength(2000);
});

test.each([
  ['[linux/arm/v7 2/2] RUN x', 'linux/arm/v7'],
  ['[linux/386 internal] load metadata for x', 'linux/386'],
  ['[linux/amd64->arm/v6 b  2/12] RUN x', 'linux/arm/v6'],
  ['[linux/amd64->darwin/arm64 b 1/2] RUN x', 'darwin/arm64'],
  ['[linux/amd64->v3 b 1/2] RUN x', 'linux/amd64/v3'],
  ['[build 2/4] RUN x', 'linux/s390x'],
  ['[2/4] RUN x', 'linux/s390x'],
  ['[internal] load .dockerignore', undefined],
])('the step %s serves %s', (name, platform) => {
  expect(platformServed(name, parsePlatforms('s390x'))).toBe(platform);
});
