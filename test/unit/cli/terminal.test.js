import fc from 'fast-check';
import { parseDuration } from '../../../src/core/formats/duration.ts';
import { renderFinding } from '../../../src/cli/terminal/finding.ts';
import { styleFor } from '../../../src/cli/terminal/style.ts';
import { renderTable } from '../../../src/cli/terminal/table.ts';
import { plainText } from '../../../src/core/runtime/format.ts';

const terminal = (columns) => styleFor({ isTTY: true, columns }, { NO_COLOR: '1' });

test('a finding is wrapped to the terminal, but its command stays on one line', () => {
  const finding = {
    code: 'c',
    severity: 'error',
    platform: 'linux/arm64',
    message: 'One two three four five six.',
    output: 'a\nb',
    fix: 'Run `a long command that does not fit` now.',
  };
  expect(renderFinding(terminal(24), finding)).toBe(
    [
      'error [c] linux/arm64',
      '  One two three four',
      '  five six.',
      '  | a',
      '  | b',
      '  fix: Run',
      '       `a long command that does not fit`',
      '       now.',
    ].join('\n'),
  );
});

test('a table becomes blocks where its columns do not fit', () => {
  const render = (columns) => renderTable(terminal(columns), ['NAME', 'SIZE'], [['linux/amd64', '1 MB']]);
  expect(render(17)).toBe('NAME         SIZE\nlinux/amd64  1 MB');
  expect(render(16)).toBe('linux/amd64\n  size: 1 MB');
});

test('colour needs a terminal, and NO_COLOR wins', () => {
  const isColoured = (isTTY, env) => styleFor({ isTTY }, env).red('x') !== 'x';
  expect([isColoured(true, {}), isColoured(false, {}), isColoured(true, { NO_COLOR: '1', FORCE_COLOR: '1' })]).toEqual([
    true,
    false,
    false,
  ]);
});

test('no text can drive a terminal or issue a workflow command', () => {
  const text = fc.string({
    unit: fc.constantFrom(':', '::', '#', '##[', '\r', '\n', ' ', '\x1b', '\x1b[2J', '\x07', '\x85', 'a'),
  });
  fc.assert(
    fc.property(text, (given) => !/^\s*::|##\[|(?![\n\t])\p{Cc}/mu.test(plainText(given))),
    { seed: 1, numRuns: 1000 },
  );
});

test.each([
  ['90', 90],
  ['1h30m', 5400],
  ['1.5s', 1.5],
  ['500ms', 0.5],
  ['0', undefined],
  ['5 min', undefined],
  ['1h30', undefined],
  ['', undefined],
])('the duration %j is %s seconds', (text, seconds) => expect(parseDuration(text)).toBe(seconds));
