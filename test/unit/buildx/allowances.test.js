import { setTimeout as sleep } from 'node:timers/promises';
import { createRuntime } from '../../../src/core/runtime/runtime.ts';
import { createAllowances } from '../../../src/core/steps/buildx/build-batch.ts';

function retrier() {
  const allowanceFor = createAllowances(createRuntime({ env: { MULTIARCH_BUILD_RETRY_SECONDS: '0.05' } }));
  return async (step, startedAt = Infinity) => {
    const isRetried = await allowanceFor({ step, startedAt })();
    await sleep(10);
    return isRetried;
  };
}

test('a failure in another step, or after long work, has time of its own', async () => {
  const retry = retrier();
  expect([await retry('pull'), await retry('pull')]).toEqual([true, false]);
  expect([await retry('push'), await retry('push')]).toEqual([true, false]);
  expect(await retry('push', Date.now() - 1000)).toBe(true);
});

test('failures that take turns do not go on for ever', async () => {
  const retry = retrier();
  let attempts = 0;
  while (attempts < 50 && (await retry(attempts % 2 ? 'pull' : 'push'))) attempts++;
  expect(attempts).toBe(8);
});
