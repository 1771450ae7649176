import fc from 'fast-check';
import { formatReference, parseReference } from '../../../src/core/formats/oci/reference.ts';
import { failureOf } from '../../support/failure.js';
import { holds } from '../../support/property.js';

const DIGEST = `sha256:${'a'.repeat(64)}`;

test.each([
  ['busybox', 'docker.io/library/busybox'],
  ['me/app:1.0', 'docker.io/me/app:1.0'],
  ['index.docker.io/busybox', 'docker.io/library/busybox'],
  ['localhost:5000', 'docker.io/library/localhost:5000'],
  ['localhost/app', 'localhost/app'],
  [`[::1]:5000/a/b__c:V1@${DIGEST}`, `[::1]:5000/a/b__c:V1@${DIGEST}`],
])('%s is %s', (text, full) => {
  expect(formatReference(parseReference(text))).toBe(full);
});

test.each([
  ['https://ghcr.io/me/app', 'starts with a scheme'],
  ['ghcr.io/Me/app', 'must be lowercase'],
  ['me/app:', 'empty tag'],
  ['me/app:-1', 'invalid tag'],
  ['me/app:feature/x', 'invalid'],
  ['ghcr.io//app', 'invalid repository'],
  ['host:99999/app', 'invalid registry'],
  ['app@sha256:abc', 'invalid digest'],
  ['app ', 'white space'],
  ['', 'names no repository'],
])('"%s" is refused: %s', async (text, reason) => {
  expect(await failureOf(() => parseReference(text))).toMatchObject({
    exitCode: 2,
    message: expect.stringContaining(reason),
  });
});

test('a full name is read back into its parts', () => {
  const parts = {
    host: fc.stringMatching(/^[a-z]{1,8}(\.example|:[1-9]\d{0,3})$/),
    repository: fc.stringMatching(/^[a-z\d]{1,8}((\.|__?|-{1,3}|\/)[a-z\d]{1,8}){0,4}$/),
    tag: fc.stringMatching(/^\w[\w.-]{0,127}$/),
    digest: fc.constant(DIGEST),
  };
  return holds(fc.record(parts, { requiredKeys: ['host', 'repository'] }), (reference) =>
    expect(parseReference(formatReference(reference))).toEqual(reference),
  );
});

test('any text is either refused as bad usage or has one normal form', () =>
  holds(fc.string({ unit: fc.constantFrom(...'aaabB1.:/@_-[]é') }), async (text) => {
    const failure = await failureOf(() => parseReference(text));
    if (failure) expect(failure.code).toBe('reference-invalid');
    else expect(parseReference(formatReference(parseReference(text)))).toEqual(parseReference(text));
  }));
