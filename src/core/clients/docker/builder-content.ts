import { PassThrough } from 'node:stream';
import pLimit from 'p-limit';
import type { Chunks } from '../../formats/oci/documents.ts';
import { ByteReader } from '../../runtime/byte-reader.ts';
import { streamProcess } from '../../runtime/process.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { NodeContainer } from './node-container.ts';

const SMALL_BLOB = 4 * 2 ** 20;
const SIZE_LENGTH = 20;

// Both scripts are fixed, and are given digests only as data. The second folder is the rootless image's.
const LOCATE = `locate() {
  for file in /var/lib/buildkit/*/content/blobs/"$1" ~/.local/share/buildkit/*/content/blobs/"$1"; do
    [ -f "$file" ] && return
  done
}`;
const SEND_ONE = `${LOCATE}; locate "$1" && exec cat "$file"`;
const SERVE_SMALL = `${LOCATE}
echo
while read -r blob; do
  size=-1
  locate "$blob" && set -- $(ls -ln "$file") && size=$5
  printf %${SIZE_LENGTH}d "$size"
  if [ "$size" -gt 0 ] && [ "$size" -le ${SMALL_BLOB} ]; then cat "$file" || exit; fi
done`;

/**
 * Opens blobs where BuildKit keeps them in its container, or gives undefined for one that is not found there.
 * A second exporter could give them too, but it sends every layer, is several times slower, and holds up the push.
 */
export function openBuilderContent(
  runtime: Runtime,
  { docker, name }: NodeContainer,
): (digest: string) => Promise<Chunks | undefined> {
  // A call of docker costs more than a manifest does, so one call serves all the small blobs in turn.
  const questions = new PassThrough();
  const answers = new ByteReader(
    streamProcess(runtime, docker.command(['exec', '--interactive', name, 'sh', '-c', SERVE_SMALL]), questions),
  );
  const inTurn = pLimit(1);
  // The process starts at the first read, so its opening newline is read now, before any blob is asked for.
  inTurn(() => answers.take(1)).catch(() => {});

  async function readAnswer(path: string): Promise<Chunks | undefined> {
    const size = Number(await answers.take(SIZE_LENGTH));
    if (size > SMALL_BLOB)
      return streamProcess(runtime, docker.command(['exec', name, 'sh', '-c', SEND_ONE, 'sh', path]));
    return size >= 0 ? [await answers.take(size)] : undefined;
  }
  return (digest) => {
    const path = digest.replace(':', '/');
    // Asked without waiting for earlier answers, so that a distant daemon costs one round trip for all of them.
    questions.write(`${path}\n`);
    // An image with no shell, or a daemon that allows no exec, has nothing to give.
    return inTurn(() => readAnswer(path)).catch(() => undefined);
  };
}
