import fc from 'fast-check';
import { parseStepName } from '../../../src/core/formats/dockerfile/locate.ts';
import { parseDuration } from '../../../src/core/formats/duration.ts';
import { formatAnnotation, parseAnnotations } from '../../../src/core/formats/oci/annotations.ts';
import { parseConfig, parseIndex, parseManifest } from '../../../src/core/formats/oci/documents.ts';
import { digestOf, MediaType } from '../../../src/core/formats/oci/oci.ts';
import { failureOf } from '../../support/failure.js';
import { holds } from '../../support/property.js';

test('a duration is the sum of its parts, and nothing may follow them', () =>
  holds(fc.nat(99), fc.nat(99), fc.integer({ min: 1, max: 99 }), (hours, minutes, seconds) => {
    const text = `${hours}h${minutes}m${seconds}s`;
    expect([text, `${text} `, `${text}1`].map(parseDuration)).toEqual([
      hours * 3600 + minutes * 60 + seconds,
      undefined,
      undefined,
    ]);
  }));

test('an annotation comes back as it was written, whatever its value', () =>
  holds(fc.constantFrom('index', 'manifest', 'manifest-descriptor[linux/arm64]'), fc.string(), (level, value) => {
    const text = `${level}:org.example.key=${value}`;
    expect(parseAnnotations([text]).map(formatAnnotation)).toEqual([text]);
  }));

test("a step's stage is found, whatever its instruction holds", () =>
  holds(fc.constantFrom('', 'linux/arm64 ', 'linux/amd64->arm/v7 '), fc.string(), (platform, text) => {
    expect(parseStepName(`[${platform}build 2/4] RUN ${text}`).stage).toBe('build');
  }));

test('an OCI document with any JSON in its fields is read, or refused as an invalid image', () => {
  const entry = fc.record({ mediaType: fc.jsonValue(), digest: fc.constant(digestOf('')), size: fc.jsonValue() });
  const field = fc.oneof(fc.jsonValue(), entry, fc.array(entry));
  const document = fc.dictionary(fc.constantFrom('manifests', 'layers', 'config', 'rootfs', 'history'), field);
  return holds(fc.oneof(document, fc.jsonValue()), async (value) => {
    const bytes = Buffer.from(JSON.stringify(value));
    const raw = { mediaType: MediaType.ociIndex, bytes, digest: digestOf(bytes) };
    for (const read of [() => parseIndex(raw), () => parseManifest(raw), () => parseConfig(bytes, raw.digest)]) {
      expect([undefined, 'image-invalid']).toContain((await failureOf(read))?.code);
    }
  });
});
