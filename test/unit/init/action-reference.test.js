import { join } from 'node:path';
import { execa } from 'execa';
import { installedFrom } from '../../../src/core/steps/scaffold/action-reference.ts';
import { createRuntime } from '../../../src/core/runtime/runtime.ts';
import { directoryWith } from '../../support/files.js';

const COMMIT = 'c0ffee'.padEnd(40, '0');

test.each([
  [`git+ssh://git@github.com/me/fork.git#${COMMIT}`, `me/fork@${COMMIT}`],
  [`git+https://token@github.com/me/fork.js#${COMMIT}`, `me/fork.js@${COMMIT}`],
  [`git+https://github.com.example/me/fork.git#${COMMIT}`, undefined],
  [`git+https://git.example/github.com/me/fork.git#${COMMIT}`, undefined],
  ['file:../multiarch-build.tgz', undefined],
])('a package that npm took from %s is the Action %s', async (resolved, expected) => {
  const lock = JSON.stringify({ packages: { 'node_modules/multiarch-build': { resolved } } });
  const modules = directoryWith({ '.package-lock.json': lock });
  expect(await installedFrom(createRuntime(), join(modules, 'multiarch-build'))).toBe(expected);
  expect(await installedFrom(createRuntime(), directoryWith({ 'dist/origin.txt': resolved }))).toBe(expected);
});

test('a clone is the Action of its origin, at its commit', async () => {
  const cwd = directoryWith();
  const git = (...args) =>
    execa('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...args], { cwd });
  await git('init');
  await git('commit', '--allow-empty', '--message', 'First');
  expect(await installedFrom(createRuntime(), cwd)).toBeUndefined();
  await git('remote', 'add', 'origin', 'git@github.com:me/fork.git');
  expect(await installedFrom(createRuntime(), cwd)).toBe(`me/fork@${(await git('rev-parse', 'HEAD')).stdout}`);
});
