const PIECE_BYTES = 2 ** 19;
/** On a slow line, whoever gets the pieces must not take our silence for a stall. */
const MAX_HOLD_MILLISECONDS = 500;

/** A socket or a file gives 64 KiB at a time, and each piece costs a turn of every stream that it passes through. */
export async function* inLargePieces(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const held: Buffer[] = [];
  let [size, since] = [0, Date.now()];
  for await (const chunk of chunks) {
    held.push(chunk);
    size += chunk.length;
    if (size < PIECE_BYTES && Date.now() - since < MAX_HOLD_MILLISECONDS) continue;
    yield held.length === 1 ? held.pop()! : Buffer.concat(held.splice(0));
    [size, since] = [0, Date.now()];
  }
  if (size > 0) yield Buffer.concat(held);
}
