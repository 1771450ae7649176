import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { runProcess } from '../../../src/core/runtime/process.ts';
import { replaceFile } from '../../../src/core/runtime/replace-file.ts';
import { reporting } from '../../../src/core/runtime/report.ts';
import { say } from '../../../src/core/runtime/runtime.ts';
import { build, optimize } from '../../../src/index.ts';
import { directoryWith } from '../../support/files.js';

const thrower = () => {
  throw new Error('a bug of the caller');
};

test.each([
  ['throws', thrower],
  ['rejects', async () => thrower()],
])('a listener that %s is reported once, and the work goes on', async (_, onEvent) => {
  const report = await reporting({ onEvent }, {}, async (runtime, result) => {
    for (const message of ['one', 'two']) say(runtime, 'plan', message);
    result.isDone = await sleep(1, true);
  });
  expect(report).toMatchObject({
    ok: true,
    isDone: true,
    findings: [{ code: 'listener-failed', severity: 'warning' }],
  });
});

test('a listener that throws does not hide the failure that it was told of', async () => {
  const report = await optimize({ context: 'nowhere' }, { cwd: directoryWith(), onEvent: thrower });
  expect(report.exitCode).toBe(2);
  expect(report.findings.map(({ code }) => code)).toEqual(['context-missing', 'listener-failed']);
});

test('a failed report leads to the first error, and its JSON does not', async () => {
  const cwd = directoryWith({ Dockerfile: 'FROM scratch' });
  const report = await build({ secrets: ['id=key,src=absent'] }, { cwd, env: {} });
  expect(report.cause.cause).toMatchObject({ code: 'ENOENT', syscall: 'open' });
  expect(JSON.parse(JSON.stringify(report))).not.toHaveProperty('cause');

  const bug = new TypeError('a bug of ours');
  expect((await reporting({}, {}, () => Promise.reject(bug))).cause.cause).toBe(bug);
});

test('a program that the work left running ends with the command', async () => {
  const cwd = directoryWith();
  let stray;
  await reporting({ cwd }, {}, async (runtime) => {
    stray = runProcess(runtime, 'sh', ['-c', 'echo $$ >new; mv new pid; exec sleep 600']).catch(({ name }) => name);
    while (!existsSync(`${cwd}/pid`)) await sleep(10);
    throw new Error('The plan failed.');
  });
  expect(await stray).toBe('AbortError');
  expect(() => process.kill(Number(readFileSync(`${cwd}/pid`)), 0)).toThrow('ESRCH');
});

test('a write that fails half-way leaves the old file, and no draft', async () => {
  const directory = directoryWith({ file: 'old' });
  async function* content() {
    yield 'half';
    throw new Error('The disk is full.');
  }
  await expect(replaceFile(`${directory}/file`, content())).rejects.toThrow('The disk is full.');
  expect([readdirSync(directory), readFileSync(`${directory}/file`, 'utf8')]).toEqual([['file'], 'old']);
});
