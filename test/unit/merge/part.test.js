import fc from 'fast-check';
import { readParts } from '../../../src/core/commands/merge/sources.ts';
import { digestOf } from '../../../src/core/formats/oci/oci.ts';
import { parseParts } from '../../../src/core/formats/part-file.ts';
import { failureOf } from '../../support/failure.js';
import { directoryWith } from '../../support/files.js';

// Format 1, as released. Every later release must read this very text.
const FORMAT_1 = `{
  "kind": "multiarch-build-part",
  "version": 1,
  "digest": "sha256:${'ab'.repeat(32)}",
  "repositories": ["ghcr.io/me/app"],
  "platforms": ["linux/arm64"],
  "commit": "0123abc",
  "annotations": ["index:title=Grüße"]
}
`;
const { kind, version, ...PART } = JSON.parse(FORMAT_1);
const read = async (content) => (await readParts(`${directoryWith({ 'part.json': content })}/part.json`))[0];

test.each([
  ['as written', FORMAT_1],
  ['with a byte-order mark and CRLF', `\ufeff${FORMAT_1.replaceAll('\n', '\r\n')}`],
  ["as PowerShell's > saves it", Buffer.from(`\ufeff${FORMAT_1}`, 'utf16le')],
  ['with a field from a later release', JSON.stringify({ kind, version, ...PART, more: 1 })],
])('a part is read %s', async (_, content) => {
  expect(await read(content)).toEqual(PART);
});

describe('what only saves downloads', () => {
  const manifest = '{"schemaVersion":2}';
  const digest = digestOf(manifest);
  const platform = { platform: 'linux/arm64', digest, size: 1, findings: [] };
  const verified = { rules: 1, level: 'files', allowForeign: [], platforms: [platform] };
  const readWith = (fields) => read(JSON.stringify({ kind, version, ...PART, digest, ...fields }));

  test('is read', async () => {
    expect(await readWith({ manifest, verified })).toMatchObject({ manifest, verified });
  });

  test.each([
    { manifest: `${manifest} ` },
    { verified: { ...verified, level: 'deeper' } },
    { verified: { ...verified, platforms: [null] } },
    {
      verified: {
        ...verified,
        platforms: [{ ...platform, findings: [{ code: 'a', message: 'b', severity: 'error' }] }],
      },
    },
  ])('is left out when it does not fit (%#)', async (fields) => {
    expect(await readWith(fields)).toEqual({ ...PART, digest });
  });
});

test.each([
  ['', 'is empty'],
  [Buffer.from(FORMAT_1, 'latin1'), 'not as UTF-8'],
  [FORMAT_1.slice(0, 50), 'is not JSON'],
  ['{"name": "app"}', 'not a part'],
  [FORMAT_1.replace('sha256:', ''), 'no valid "digest"'],
  [FORMAT_1.replace('"version": 1', '"version": 2'), 'format 2'],
])('a damaged part is refused with its cause (%#)', async (content, cause) => {
  expect(await failureOf(() => read(content))).toMatchObject({ exitCode: 2, message: expect.stringContaining(cause) });
});

test('a field of any other shape is refused as bad input, never as a crash', async () => {
  const property = fc.asyncProperty(
    fc.constantFrom('kind', 'version', 'manifest', 'verified', ...Object.keys(PART)),
    fc.jsonValue(),
    async (field, value) => {
      const failure = await failureOf(() =>
        parseParts('part.json', JSON.stringify({ kind, version, ...PART, [field]: value })),
      );
      return failure === undefined || failure.exitCode === 2;
    },
  );
  await fc.assert(property, { seed: 1 });
});
