import { mkdirSync, readdirSync, utimesSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { execa } from 'execa';
import { guardDirectory, takeBuildxLock } from '../../../src/core/clients/docker/configuration.ts';
import { takeLock } from '../../../src/core/runtime/lock.ts';
import { createRuntime } from '../../../src/core/runtime/runtime.ts';
import { isInUse, takeLease } from '../../../src/core/steps/builder/lease.ts';
import { failureOf } from '../../support/failure.js';
import { directoryWith } from '../../support/files.js';

const release = (held) => held[Symbol.asyncDispose]();
const newUser = (options) => createRuntime({ env: { DOCKER_CONFIG: directoryWith() }, ...options });

test('one holder at a time has a lock, and each gets its turn', async () => {
  const runtime = newUser();
  const story = [];
  async function work() {
    const lock = await takeBuildxLock(runtime, 'a');
    story.push('in');
    await sleep(20);
    story.push('out');
    await release(lock);
  }
  await Promise.all([work(), work(), work()]);
  expect(story.join(' ')).toBe('in out in out in out');
});

test('a wait for a lock can be interrupted, and holds up no other lock', async () => {
  const interrupt = new AbortController();
  const runtime = newUser({ signal: interrupt.signal });
  const directory = directoryWith();
  const held = await takeLock(runtime, `${directory}/a`);
  const waiting = takeLock(runtime, `${directory}/a`);
  await release(await takeLock(runtime, `${directory}/b`));
  interrupt.abort();
  await expect(waiting).rejects.toMatchObject({ name: 'AbortError' });
  await release(held);
  expect(readdirSync(directory)).toEqual([]);
});

test('the lock of a run that was killed is taken over', async () => {
  const directory = directoryWith();
  mkdirSync(`${directory}/a.lock`);
  utimesSync(`${directory}/a.lock`, 0, 0);
  await release(await takeLock(newUser(), `${directory}/a`));
  expect(readdirSync(directory)).toEqual([]);
});

test('a configuration folder that cannot hold locks is named', async () => {
  const runtime = createRuntime({ env: { BUILDX_CONFIG: `${directoryWith({ file: '' })}/file` } });
  expect(await failureOf(() => takeBuildxLock(runtime, 'a'))).toMatchObject({ code: 'directory-unwritable' });
});

test('a builder is in use until its last lease ends, and not through the lease of a dead process', async () => {
  const runtime = newUser();
  const used = () => Promise.all(['a', 'b'].map((name) => isInUse(runtime, name, [])));
  const ended = execa('true');
  await ended;
  writeFileSync(`${await guardDirectory(runtime, 'leases')}/b.${ended.pid}.x`, '');
  const [first, second] = [await takeLease(runtime, 'a'), await takeLease(runtime, 'a')];
  await release(first);
  expect(await used()).toEqual([true, false]);
  await release(second);
  expect(await used()).toEqual([false, false]);
});
