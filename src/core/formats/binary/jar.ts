import { constants, inflateRawSync } from 'node:zlib';
import { errorCode } from '../../runtime/failure.ts';
import type { Binary } from './binary.ts';
import { ElfReader } from './elf.ts';
import { ZipReader, type EntrySink } from './zip.ts';

export const JAR_NAME = /\.[jwe]ar$/;

const LIBRARY_NAME = /\.so(\.[\d.]+)?$/;
const MAX_NESTING = 3;
const MAX_COMPRESSED_JAR_BYTES = 32 * 2 ** 20;
const MAX_INFLATION = 16;
const MAX_LIBRARIES = 1000;
const MAX_NAME_LENGTH = 1024;
/** Enough deflated bytes to hold a block's code tables and an ELF header. */
const LIBRARY_HEAD = 1024;

export const JAR_FLAWS = {
  damaged: 'is damaged, or is no zip archive',
  deep: `nests archives more than ${MAX_NESTING} deep`,
  large: `holds a compressed archive of over ${MAX_COMPRESSED_JAR_BYTES / 2 ** 20} MiB`,
  inflated: `holds archives that inflate to over ${MAX_INFLATION} times its size`,
  crowded: `holds over ${MAX_LIBRARIES} native libraries`,
};

export interface Jar {
  /** Its ELF libraries. One in a nested archive is named as Java does: `lib/inner.jar!/libx.so`. */
  libraries: { name: string; binary: Binary }[];
  /** Why some of it could not be examined. */
  flaw?: keyof typeof JAR_FLAWS;
}

/** Finds the native libraries in a Java archive as it streams by. */
export class JarReader {
  readonly #jar: Jar = { libraries: [] };
  readonly #outermost = this.#archive('', 0);
  #inflationBudget: number;

  constructor(size: number) {
    this.#inflationBudget = 2 ** 20 + size * MAX_INFLATION;
  }

  feed(piece: Buffer): void {
    this.#outermost.feed(piece);
  }

  /** Nothing for a sound archive without native code, as nearly all are. */
  finish(): Jar | undefined {
    this.#outermost.end();
    return this.#jar.libraries.length > 0 || this.#jar.flaw ? this.#jar : undefined;
  }

  #archive(prefix: string, depth: number): EntrySink {
    const zip = new ZipReader((name, isCompressed) => {
      if (LIBRARY_NAME.test(name)) return this.#library((prefix + name).slice(-MAX_NAME_LENGTH), isCompressed);
      if (!JAR_NAME.test(name)) return undefined;
      if (depth === MAX_NESTING) return this.#note('deep');
      const inner = this.#archive(`${prefix}${name}!/`, depth + 1);
      return isCompressed ? this.#inflating(inner) : inner;
    });
    // What a sound archive holds under such a name may be a placeholder, which nothing opens.
    return { feed: (piece) => zip.feed(piece), end: () => zip.isComplete || depth > 0 || this.#note('damaged') };
  }

  #library(name: string, isCompressed: boolean): EntrySink {
    return collect(LIBRARY_HEAD, (start) => {
      const head = isCompressed ? this.#inflate(start) : start;
      if (!head || !ElfReader.accepts(head)) return;
      if (this.#jar.libraries.length === MAX_LIBRARIES) return this.#note('crowded');
      this.#jar.libraries.push({ name, binary: new ElfReader(head, name).finish() });
    });
  }

  /** zlib has no synchronous stream, so a compressed archive is held whole. */
  #inflating(inner: EntrySink): EntrySink {
    return collect(MAX_COMPRESSED_JAR_BYTES + 1, (deflated) => {
      if (deflated.length > MAX_COMPRESSED_JAR_BYTES) return this.#note('large');
      if (this.#inflationBudget <= 0) return this.#note('inflated');
      const most = Math.min(MAX_COMPRESSED_JAR_BYTES, this.#inflationBudget);
      const bytes = this.#inflate(deflated, most);
      this.#inflationBudget -= bytes?.length ?? most;
      if (bytes) inner.feed(bytes);
    });
  }

  #inflate(deflated: Buffer, maxOutputLength = MAX_COMPRESSED_JAR_BYTES): Buffer | undefined {
    // An archive hardly shrinks a second time, so one chunk usually takes it all.
    const chunkSize = 4096 + Math.ceil(deflated.length * 1.25);
    try {
      return inflateRawSync(deflated, { finishFlush: constants.Z_SYNC_FLUSH, maxOutputLength, chunkSize });
    } catch (thrown) {
      if (errorCode(thrown) !== 'ERR_BUFFER_TOO_LARGE') return this.#note('damaged');
      return this.#note(maxOutputLength < MAX_COMPRESSED_JAR_BYTES ? 'inflated' : 'large');
    }
  }

  #note(flaw: Jar['flaw']): undefined {
    this.#jar.flaw ??= flaw;
  }
}

/** Hands on the first `most` bytes of an entry, once it has ended. */
function collect(most: number, onEnd: (bytes: Buffer) => void): EntrySink {
  const pieces: Buffer[] = [];
  let length = 0;
  return {
    feed(piece) {
      if (length < most) pieces.push(piece);
      length += piece.length;
    },
    end: () => onEnd(Buffer.concat(pieces.splice(0), Math.min(length, most))),
  };
}
