import { PassThrough } from 'node:stream';
import type { BlobCopy, CopyBlob } from './upload.ts';

const BUFFER_BYTES = 2 ** 20;

/**
 * Passes a download on to its reader, and uploads the same bytes as they go by. The upload gets one attempt, and its
 * failure is nobody's: a later copy of the blob waits for it, and then sends whatever is missing.
 */
export async function* relayBlob(
  copyBlob: CopyBlob,
  chunks: AsyncIterable<Buffer>,
  destination: Omit<BlobCopy, 'from'>,
): AsyncGenerator<Buffer> {
  const branch = new PassThrough({ highWaterMark: BUFFER_BYTES });
  const close = (): void => void branch.destroy();
  void copyBlob({ ...destination, from: branch }).then(close, close);
  try {
    for await (const chunk of chunks) {
      if (!branch.destroyed && !branch.write(chunk)) await drained(branch);
      yield chunk;
    }
    branch.end();
  } finally {
    if (!branch.writableEnded) close();
  }
}

function drained(stream: PassThrough): Promise<void> {
  return new Promise((resolve) => {
    const done = (): void => {
      stream.off('drain', done).off('close', done);
      resolve();
    };
    stream.on('drain', done).on('close', done);
  });
}
