import { randomBytes } from 'node:crypto';
import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { inLargePieces } from '../../../src/core/runtime/streaming.ts';

const piecesOf = (chunks) => Readable.from(inLargePieces(chunks)).toArray();

test('small chunks are joined, and no byte is lost', async () => {
  const chunks = Array.from({ length: 20 }, () => randomBytes(2 ** 16));
  const pieces = await piecesOf(chunks);
  expect(pieces.length).toBeLessThan(chunks.length / 2);
  expect(Buffer.concat(pieces).equals(Buffer.concat(chunks))).toBe(true);
});

test('a trickle is passed on without waiting for a whole piece', async () => {
  async function* trickle() {
    yield await sleep(600, Buffer.from('a'));
    yield Buffer.from('b');
  }
  expect((await piecesOf(trickle())).map(String)).toEqual(['a', 'b']);
});
