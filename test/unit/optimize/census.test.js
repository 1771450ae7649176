import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { readDockerfile } from '../../../src/core/clients/context/dockerfile-source.ts';
import { createRuntime } from '../../../src/core/runtime/runtime.ts';
import { accelerate } from '../../../src/core/acceleration/accelerate.ts';
import { directoryWith } from '../../support/files.js';

// The cases in census/ were written for this test, in the shapes that public Dockerfiles run under emulation.
const KINDS = readdirSync(new URL('census', import.meta.url)).map((name) => basename(name, '.txt'));

/** `=== METHOD: title` starts a case, `# heavy` marks the step that counts, and `--- path` starts a file of its context. */
function casesOf(kind) {
  const [, ...cases] = readFileSync(new URL(`census/${kind}.txt`, import.meta.url), 'utf8').split(/^=== /m);
  return cases.map((text) => {
    const [, method, title, body] = /^(\w+): (.*)\n([^]*)/.exec(text);
    const [Dockerfile, ...others] = body.split(/^--- /m);
    const files = Object.fromEntries(others.map((file) => /(.*)\n([^]*)/.exec(file).slice(1)));
    const before = Dockerfile.slice(0, Dockerfile.indexOf('# heavy')).split('\n');
    const from = before.findLastIndex((line) => line.startsWith('FROM')) + 1;
    return { method, title, from, line: before.length + 1, files: { Dockerfile, ...files } };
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

describe.each(KINDS)('%s', (kind) => {
  const cases = casesOf(kind);

  test.each(cases)('$method: $title', async (one) => expect(await methodFor(one)).toBe(one.method));
});
