import { applyPatch } from 'diff';
import { optimize } from '../../../src/core/commands/optimize.ts';
import { directoryWith } from '../../support/files.js';
import { plan } from '../plan/planning.js';

const repeat = (count, line) => Array.from({ length: count }, (_, index) => `${line(index)}\n`).join('');
const goStages = (count) =>
  repeat(count, (index) => `FROM golang AS s${index}\nRUN CGO_ENABLED=0 go build -o /out/${index}`) +
  `FROM scratch\n${repeat(count, (index) => `COPY --from=s${index} /out/${index} /`)}`;

test('two thousand stages are all moved, by a diff that applies', async () => {
  const Dockerfile = goStages(2000);
  const { moved, diff } = await optimize({}, { cwd: directoryWith({ Dockerfile }) });
  expect(moved).toHaveLength(2000);
  expect(applyPatch(Dockerfile, diff).match(/BUILDPLATFORM/g)).toHaveLength(2000);
});

test('an interrupt ends the analysis', async () => {
  const interrupt = new AbortController();
  async function* stdin() {
    yield Buffer.from(goStages(2000));
    setTimeout(() => interrupt.abort(), 20);
  }
  const report = await optimize({ file: '-', stdin: stdin() }, { cwd: directoryWith(), signal: interrupt.signal });
  expect(report).toMatchObject({ exitCode: 130, moved: [] });
});

test.each([
  ['larger than 1 MiB', `FROM busybox\n${repeat(20_000, () => `# ${'-'.repeat(60)}`)}`],
  ['20,000 instructions', goStages(7000)],
  [
    'in a row',
    `FROM busybox AS s0\n${repeat(300, (index) => `FROM busybox AS s${index + 1}\nCOPY --from=s${index} /a /a`)}`,
  ],
  [
    '500,000 steps',
    `FROM busybox AS base\n${repeat(900, () => 'USER a')}${repeat(900, () => 'FROM base')}${repeat(900, (index) => `COPY --from=${index} /a /a`)}`,
  ],
  ['1,000 variables', `FROM busybox\n${repeat(1001, (index) => `ENV V${index}=a`)}`],
  ['64 KiB', `FROM busybox\nENV A=a\n${repeat(40, () => 'ENV A=$A$A')}`],
])('the analysis is skipped past the limit "%s"', async (limit, Dockerfile) => {
  const message = expect.stringContaining(limit);
  expect((await plan(Dockerfile)).findings).toMatchObject([{ code: 'plan-skipped', severity: 'notice', message }]);
  expect(await optimize({}, { cwd: directoryWith({ Dockerfile }) })).toMatchObject({
    exitCode: 2,
    findings: [{ code: 'optimize-unreadable', message }],
  });
});
