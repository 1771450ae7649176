import { imageOutcome } from '../../../src/action/report/image.ts';
import { renderSummary } from '../../../src/action/report/summary.ts';

const outcome = { headline: 'Done', tables: [], outputs: {} };

test('a build shows its platforms, times, cache hits and what was verified', () => {
  const report = {
    ok: true,
    digest: 'sha256:1',
    verified: 'manifest',
    platforms: [{ platform: 'linux/arm64', size: 2500, method: 'cross', steps: { total: 4, cached: 3, seconds: 61 } }],
    tags: [{ tag: 'a/b:1', moved: true, state: 'moved' }],
    seconds: { build: 61, total: 62 },
  };
  const text = renderSummary(imageOutcome('Build', report), []).replace(/(<[^>]+>)+/g, ' ');
  expect(text.split('\n').map((line) => line.trim())).toEqual([
    'Verified and published 1 platform',
    'Platform Size Built Time Cache hits linux/arm64 2.5 kB cross 1m01s 3 of 4',
    'Tag Updated a/b:1 yes',
    'Digest:  sha256:1',
    'Verified:  the manifest list only; no file was read',
    'Times:  build 1m01s, total 1m02s',
  ]);
});

test('each heavy step says how it ran, and why', () => {
  const step = { platform: 'linux/arm64', step: 'RUN make', reason: 'because' };
  const heavySteps = [
    { ...step, line: 2, method: 'moved' },
    { ...step, line: 5, method: 'lent', lent: ['go', 'gcc'], seconds: 61 },
    { ...step, line: 9, method: 'emulated', seconds: 62 },
  ];
  expect(imageOutcome('Build', { ok: true, platforms: [], heavySteps }).tables).toEqual([
    {
      header: ['Heavy step', 'Platform', 'Time', 'Ran', 'Why'],
      rows: [
        ['2: RUN make', 'linux/arm64', '', 'moved', 'because'],
        ['5: RUN make', 'linux/arm64', '1m01s', 'lent go, gcc', 'because'],
        ['9: RUN make', 'linux/arm64', '1m02s', 'emulated', 'because'],
      ],
    },
  ]);
});

test("backticks in a file's name are shown", () => {
  const finding = { code: 'a', severity: 'error', message: '/bin/a`b`c is for amd64.', fix: 'Remove `/bin/a`b`c`.' };
  const text = renderSummary(outcome, [finding]).replace(/<\/?code>/g, '');
  expect(text).toContain(`${finding.message}<br>Fix: ${finding.fix}`);
});

test('text in any field stays text', () => {
  const text = '</pre></table>\r\n\r\n# Title\n\n<script>`<i>`';
  const finding = {
    code: 'a',
    severity: 'error',
    message: text,
    fix: text,
    platform: text,
    step: `a${text}`,
    output: text,
  };
  const everywhere = {
    headline: text,
    tables: [{ header: [text], rows: [[text]] }],
    facts: [[text, text]],
    verbatim: text,
  };
  const summary = renderSummary(everywhere, [{ ...finding, location: { file: text, line: 1 } }]);
  expect(summary).not.toMatch(/<script|<i>|<\/pre><\/table>/);
  expect(summary.split('\n').map((line) => /^<(\w+)>/.exec(line)?.[1])).toEqual([
    'h3',
    'blockquote',
    'table',
    'p',
    'div',
  ]);
});

test("errors come first, and the summary stays under the runner's limit", () => {
  const warnings = Array(500).fill({ code: 'minor', severity: 'warning', message: 'é'.repeat(2000) });
  const summary = renderSummary(outcome, [...warnings, { code: 'major', severity: 'error', message: 'Wrong.' }]);
  expect(Buffer.byteLength(summary)).toBeLessThan(1024 * 1024);
  expect(summary.split('\n')[1]).toContain('major');
  expect(summary).toMatch(/It is in the log\.<\/p>$/);
});
