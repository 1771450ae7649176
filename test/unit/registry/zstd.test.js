import fc from 'fast-check';
import { decompress as inflate } from 'fzstd';
import { zstdFrames } from '../../../src/core/formats/tar/zstd-frames.ts';
import { holds, piecesOf, pieceSizes } from '../../support/property.js';

const number = (value, length) => Buffer.from(Array.from({ length }, (_, index) => (value >> (8 * index)) & 255));
const bytes = fc.uint8Array({ minLength: 1, maxLength: 40 }).map((each) => Buffer.from(each));

/** A frame of raw blocks and runs, with or without a checksum, which fzstd does not compare. */
const frame = fc
  .tuple(fc.array(fc.tuple(bytes, fc.boolean()), { minLength: 1 }), fc.boolean())
  .map(([blocks, sum]) =>
    Buffer.concat([
      Buffer.from([0x28, 0xb5, 0x2f, 0xfd, sum ? 4 : 0, 0]),
      ...blocks.flatMap(([content, isRun], index) => [
        number((content.length << 3) | (isRun ? 2 : 0) | (index === blocks.length - 1 ? 1 : 0), 3),
        isRun ? content.subarray(0, 1) : content,
      ]),
      Buffer.alloc(sum ? 4 : 0),
    ]),
  );
const skippable = bytes.map((content) => Buffer.concat([number(0x184d2a53, 4), number(content.length, 4), content]));

async function split(pieces) {
  const found = [];
  for await (const each of zstdFrames(ReadableStream.from(pieces))) {
    const parts = [];
    for await (const part of each) parts.push(part);
    found.push(Buffer.concat(parts));
  }
  return found;
}

test('each frame is found whole, however the stream is cut up', () =>
  holds(fc.array(fc.oneof(frame, skippable)), pieceSizes, async (frames, sizes) => {
    const found = await split(piecesOf(Buffer.concat(frames), sizes));
    expect(found).toEqual(frames.filter((each) => each[0] === 0x28));
    for (const each of found) expect(inflate(each).length).toBeGreaterThan(0);
  }));

test('a stream that ends within a frame is refused', () =>
  holds(fc.oneof(frame, skippable), fc.nat(), async (whole, at) => {
    await expect(split([whole.subarray(0, 1 + (at % (whole.length - 1)))])).rejects.toThrow('ends too soon');
  }));
