import fc from 'fast-check';
import { plainText } from '../../../src/core/runtime/format.ts';
import { hideCredentials, redactor } from '../../../src/core/runtime/redact.ts';
import { holds } from '../../support/property.js';

test.each([
  ['socks5://me:pw@proxy:1080', 'socks5://***@proxy:1080'],
  ['SOCKS5H://me:p@w@proxy', 'SOCKS5H://***@proxy'],
  ['ftp://me:pw@host/', 'ftp://***@host/'],
  ['env.HTTPS_PROXY=me:pw@proxy:3128', 'env.HTTPS_PROXY=***@proxy:3128'],
  ['http_proxy=http://me:p/w@proxy', 'http_proxy=http://***@proxy'],
  ['ssh://me@host', 'ssh://me@host'],
  ['base=docker-image://alpine:3@sha256:ab', 'base=docker-image://alpine:3@sha256:ab'],
])('%s is shown as %s', (text, shown) => {
  expect(hideCredentials(text)).toBe(shown);
});

test('a secret is hidden whatever invisible codes fall inside it', () => {
  const secret = 'hunter2-hunter3';
  const code = fc.constantFrom('\x1b[01;31m\x1b[K', '\x1b[m', '\x1b]8;;http://a\x07', '\x9b1m', '\0', '\b', '\r');
  return holds(fc.array(fc.tuple(fc.nat(secret.length - 1), code)), (insertions) => {
    const letters = [...secret];
    for (const [at, inserted] of insertions) letters[at] += inserted;
    expect(plainText(redactor([secret])(`key=${letters.join('')}.`))).toBe('key=***.');
  });
});

test('a line with no secret keeps its colours', () => {
  expect(redactor(['hunter2'])('\x1b[31mred')).toBe('\x1b[31mred');
});
