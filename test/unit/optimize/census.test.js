import { readFileSync } from 'node:fs';
import { readDockerfile } from '../../../src/core/clients/context/dockerfile-source.ts';
import { createRuntime } from '../../../src/core/runtime/runtime.ts';
import { accelerate } from '../../../src/core/acceleration/accelerate.ts';
import { directoryWith } from '../../support/files.js';

// What 81 public Dockerfiles ran under emulation, by model-labelled kind: all steps, and those on musl.
// The cases in census/ were written for this test, in those shapes and proportions.
const KINDS = {
  bundlers: [15, 14],
  python: [12, 5],
  c: [10, 6],
  cargo: [9, 5],
  go: [8, 8],
  'go-indirect': [8, 5],
  'npm-packages': [8, 6],
  'composer-gems': [4, 3],
  'maven-dotnet': [5, 1],
};

/** `=== METHOD: title` starts a case, `# heavy` marks the step that counts, and `--- path` starts a file of its context. */
function casesOf(kind) {
  const [, ...cases] = readFileSync(new URL(`census/${kind}.txt`, import.meta.url), 'utf8').split(/^=== /m);
  return cases.map((text) => {
    const [, method, title, body] = /^(\w+): (.*)\n([^]*)/.exec(text);
    const [Dockerfile, ...others] = body.split(/^--- /m);
    const files = Object.fromEntries(others.map((file) => /(.*)\n([^]*)/.exec(file).slice(1)));
    const before = Dockerfile.slice(0, Dockerfile.indexOf('# heavy')).split('\n');
    const isOnMusl = /alpine|composer:/.test(before.findLast((line) => /^FROM \S*:/.test(line)));
    const from = before.findLastIndex((line) => line.startsWith('FROM')) + 1;
    return { method, title, isOnMusl, from, line: before.length + 1, files: { Dockerfile, ...files } };
  });
}

async function accelerated(files) {
  return accelerate(await readDockerfile(createRuntime({ cwd: directoryWith(files) }), {}));
}

async function methodFor({ files, from, line }) {
  const { moved, heavySteps = [] } = await accelerated(files);
  if (moved.some((stage) => stage.line === from)) return 'moved';
  return heavySteps.find((step) => step.line === line)?.method ?? 'emulated';
}

describe.each(Object.entries(KINDS))('%s', (kind, proportions) => {
  const cases = casesOf(kind);

  test("has the census's share, on glibc and on musl", () =>
    expect([cases.length, cases.filter(({ isOnMusl }) => isOnMusl).length]).toEqual(proportions));

  test.each(cases)('$method: $title', async (one) => expect(await methodFor(one)).toBe(one.method));
});

describe('of the 79 steps', () => {
  const helped = Object.keys(KINDS)
    .flatMap(casesOf)
    .filter(({ method }) => method !== 'emulated');

  test('at least 50 are moved or offered a compiler', () => expect(helped.length).toBeGreaterThanOrEqual(50));

  // Debian 12 patched its own gcc and not the cross compilers, so the check of versions refuses the loan.
  test('four of those will refuse the only compiler that they are offered', async () => {
    const onDebian12 = helped.filter(({ files }) => /^FROM (\S*bookworm|node:22\s)/m.test(files.Dockerfile));
    const refusing = [];
    for (const { files, line, title } of onDebian12) {
      const { heavySteps } = await accelerated(files);
      if (heavySteps.find((step) => step.line === line)?.lent?.join() === 'gcc') refusing.push(title);
    }
    expect(refusing).toEqual([
      'a compiler installed and purged in the step',
      'a server built and cleaned up in one step',
      'production packages on the full image',
      'SQLite from source on Debian',
    ]);
  });
});
