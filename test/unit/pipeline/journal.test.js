import { createJournal } from '../../../src/core/journal.ts';
import { Failure } from '../../../src/core/runtime/failure.ts';
import { PublishFailure } from '../../../src/core/steps/publish/publish.ts';
import { VerificationFailure } from '../../../src/core/steps/verify/verify.ts';

const failure = new Failure(1, { code: 'broken', message: 'Broken.' });

test('a step that fails leaves its time, and the results of those before it', async () => {
  const journal = createJournal();
  await journal.step('plan', Promise.resolve(['a plan']));
  await expect(journal.step('host', Promise.reject(failure))).rejects.toBe(failure);
  expect(journal.results()).toEqual({ plan: ['a plan'] });
  expect(Object.keys(journal.seconds())).toEqual(['plan', 'host']);
});

test.each([
  ['verify', VerificationFailure],
  ['publish', PublishFailure],
])('when %s fails half-way, what it had done is kept', async (name, Halfway) => {
  const journal = createJournal();
  const thrown = new Halfway(failure, ['the first image']);
  await expect(journal.step(name, Promise.reject(thrown))).rejects.toBe(thrown);
  expect(journal.results()).toEqual({ [name]: ['the first image'] });
});

test('nothing of a build that was given up is reported as part of the second', async () => {
  const journal = createJournal();
  journal.note('targets', ['api']);
  await journal.step('plan', Promise.resolve(['accelerated']));
  await journal.step('build', Promise.resolve(['a refused image']));
  await journal.step('plan', Promise.resolve(['original']));
  expect(journal.results()).toEqual({ targets: ['api'], plan: ['original'] });
});
