import fc from 'fast-check';
import { compatiblePlatforms } from '../../../src/core/formats/platform/compatibility.ts';
import { parsePlatform, parsePlatforms } from '../../../src/core/formats/platform/parse.ts';
import { formatPlatform, formatPlatforms } from '../../../src/core/formats/platform/platform.ts';
import { failureOf } from '../../support/failure.js';

const SPELLINGS = {
  'linux/amd64': 'amd64 x64 X86_64 x86-64 linux/amd64/v1 Linux/AMD64',
  'linux/amd64/v3': 'amd64/v3',
  'linux/386': '386 x86 i386 linux/i686',
  'linux/arm64': 'arm64 aarch64 arm64v8 linux/arm64/v8 arm64/8 linux/arm64/v8.0',
  'linux/arm64/v9': 'arm64/9 arm64/9.0 linux/arm64/v9.0',
  'linux/arm64/v8.2': 'arm64/v8.2',
  'linux/arm/v7': 'arm arm/7 arm32 armhf armv7 armv7l arm32v7 linux/arm linux/armv7l',
  'linux/arm/v6': 'armel armv6 armv6l arm32v6 arm/v6',
  'linux/arm/v5': 'armv5 armv5l arm32v5',
  'linux/ppc64le': 'ppc64el',
  'linux/loong64': 'loongarch64',
  'darwin/arm64': 'macos/arm64 darwin/aarch64',
  'wasi/wasm': 'wasi/wasm',
  'windows(10.0.17763)/amd64': 'windows(10.0.17763)/amd64',
};

test.each(Object.entries(SPELLINGS))('%s is also spelled %s', (name, spellings) => {
  expect(formatPlatforms(parsePlatforms(spellings))).toBe(name);
});

test('lists are split by commas, spaces and lines', () => {
  expect(formatPlatforms(parsePlatforms(['amd64, arm64\r\n s390x,,', '386']))).toBe(
    'linux/amd64, linux/arm64, linux/s390x, linux/386',
  );
});

test.each([
  ['linux/arm46', 'platform-invalid', 'Did you mean linux/arm64?'],
  ['amd46', 'platform-invalid', 'Did you mean linux/amd64?'],
  ['lnux/arm64', 'platform-invalid', 'Did you mean linux/arm64?'],
  ['linux/arm64/v7', 'platform-invalid', 'linux/arm/v7'],
  ['linux/toaster', 'platform-invalid', 'Use one of amd64'],
  ['linux', 'platform-invalid', 'like linux/arm64'],
  ['linux/*', 'platform-invalid', 'like linux/arm64'],
  ['linux/arm/v7/x', 'platform-invalid', 'like linux/arm64'],
  ['armv8l', 'platform-ambiguous', 'linux/arm/v7 or linux/arm/v8 for 32-bit programs, or linux/arm64'],
  ['linux/aarch32', 'platform-ambiguous', 'linux/arm64'],
])('%s is refused with a way on', async (text, code, fix) => {
  expect(await failureOf(() => parsePlatform(text))).toMatchObject({
    exitCode: 2,
    code,
    fix: expect.stringContaining(fix),
  });
});

test('any text is either refused as usage or reads back as itself', () => {
  const word = fc.oneof(
    fc.constantFrom('linux', 'darwin', 'arm', 'arm64', 'x64', 'v7', '8', 'v9.0', 'constructor'),
    fc.string(),
  );
  const property = fc.property(fc.array(word, { maxLength: 4 }), (words) => {
    let platform;
    try {
      platform = parsePlatform(words.join('/'));
    } catch (thrown) {
      return thrown.exitCode === 2;
    }
    expect(parsePlatform(formatPlatform(platform))).toEqual(platform);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test.each([
  ['amd64/v3', 'linux/amd64/v3, linux/amd64/v2, linux/amd64, linux/386'],
  ['arm/v7', 'linux/arm/v7, linux/arm/v6, linux/arm/v5'],
  ['arm64/v8.1', 'linux/arm64/v8.1, linux/arm64, linux/arm/v8, linux/arm/v7, linux/arm/v6, linux/arm/v5'],
  ['s390x', 'linux/s390x'],
])('%s accepts %s', (name, accepted) => {
  expect(formatPlatforms(compatiblePlatforms(parsePlatform(name)))).toBe(accepted);
});
