import fc from 'fast-check';
import { parseChallenge } from '../../../src/core/clients/registry/challenge.ts';
import { holds } from '../../support/property.js';

test.each([
  [
    'Bearer realm="https://a/t",scope="repository:x:pull,push"',
    'bearer',
    { realm: 'https://a/t', scope: 'repository:x:pull,push' },
  ],
  ['BASIC Realm = registry', 'basic', { realm: 'registry' }],
  ['Basic realm="a", Bearer realm="b", Negotiate', 'bearer', { realm: 'b' }],
])('%s is answered', (header, scheme, parameters) => {
  expect(parseChallenge(header)).toEqual({ scheme, parameters });
});

test.each([undefined, '', 'Negotiate', 'Digest realm="Bearer"'])('%s offers nothing that we know', (header) => {
  expect(parseChallenge(header)).toBeUndefined();
});

test('quoted values come back whatever they hold', () =>
  holds(
    fc.dictionary(fc.stringMatching(/^[a-z]{1,8}$/), fc.string()),
    fc.constantFrom(',', ' , '),
    (parameters, comma) => {
      const pairs = Object.entries(parameters).map(([name, value]) => `${name}="${value.replace(/["\\]/g, '\\$&')}"`);
      expect(parseChallenge(`Bearer ${pairs.join(comma)}`)).toEqual({ scheme: 'bearer', parameters });
    },
  ));
