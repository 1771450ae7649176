import { existsSync, readFileSync } from 'node:fs';
import { directoryWith } from '../../support/files.js';
import { makeImage, pushImage } from '../../support/image.js';
import { elfFor } from '../../support/made-programs.js';
import { startMemoryRegistry } from '../../support/memory-registry.js';
import { verifyAlone } from '../../support/verify.js';

const registry = await startMemoryRegistry();

async function push(program) {
  const image = await makeImage([{ platform: 'arm64', layers: [{ app: elfFor(program) }], config: { Cmd: ['/app'] } }]);
  return { name: await pushImage(image, registry.freshRepository()), digest: image.top.digest };
}

test('tests run in order with the image by its digest, until one fails', async () => {
  const [{ name, digest }, LOG] = [await push('arm64'), `${directoryWith()}/log`];
  const test = ['echo "$MULTIARCH_IMAGE" > "$LOG"', 'echo vulnerable >&2\nfalse\ntrue', 'echo never >> "$LOG"'];
  expect(await verifyAlone(name, { test, env: { LOG } })).toMatchObject({
    exitCode: 4,
    findings: [{ code: 'test-failed', message: expect.stringContaining('exited with 1'), output: 'vulnerable' }],
  });
  expect(readFileSync(LOG, 'utf8')).toBe(`${name}@${digest}\n`);
});

test('no test runs for an image that verification refuses', async () => {
  const LOG = `${directoryWith()}/log`;
  const { codes } = await verifyAlone((await push('amd64')).name, { test: ['echo > "$LOG"'], env: { LOG } });
  expect([codes, existsSync(LOG)]).toEqual([['foreign-entrypoint'], false]);
});

test.each([
  [{ test: ['["/bin/sh", "-c", "exit 0"]'] }, 0, []],
  [{ test: ['["/no/such/scanner"]'] }, 4, ['test-failed']],
  [{ test: [' '] }, 2, ['test-empty']],
  [{ startEnv: ['UNSET'] }, 2, ['start-env-invalid']],
  [{ startEnv: ['=value'] }, 2, ['start-env-invalid']],
  [{ start: true }, 3, ['docker-missing']],
])('%j exits with %d', async (request, exitCode, codes) => {
  expect(await verifyAlone((await push('arm64')).name, request)).toMatchObject({ exitCode, codes });
});
