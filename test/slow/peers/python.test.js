// A CPython that is not Debian's, of another release, and with no pip until ensurepip installs it.
import { LOGS_AND_CACHES, pythonProject } from '../../e2e/optimize/installers.js';
import { howRun } from '../../e2e/optimize/lending.js';
import { compareBuilds } from '../../support/differential.js';

test('a virtual environment and its packages have the files of the emulated build', async () => {
  const cwd = pythonProject('RUN python -m venv /v\nRUN /v/bin/pip install app ./recorder', 'python:3.12-slim');
  const { differences, report, codes, read } = await compareBuilds(cwd, { ignore: LOGS_AND_CACHES });
  expect([differences.slice(0, 10), codes]).toEqual([[], ['accelerated']]);
  expect(howRun(report.heavySteps)).toEqual(Array(2).fill('linux/arm64 lent python'));
  expect(report.heavySteps.map(({ reason }) => reason)).not.toContainEqual(expect.stringContaining('not lent'));
  expect(read('/v/lib/python3.12/site-packages/native.py')).toContain('manylinux_2_31_aarch64');
}, 900_000);
