const NOTHING = Buffer.alloc(0);

/** A part of a file, kept as the file streams by. It holds on to the pieces, and copies only what is read. */
export class Excerpt {
  readonly start: number;
  readonly length: number;
  readonly #pieces: Buffer[] = [];
  #filled = 0;

  constructor(start: number, length: number) {
    this.start = start;
    this.length = length;
  }

  /** Tells whether it is complete. */
  feed(piece: Buffer, position: number): boolean {
    const from = this.start + this.#filled - position;
    if (from >= 0 && from < piece.length && this.#filled < this.length) {
      const part = piece.subarray(from, from + this.length - this.#filled);
      this.#pieces.push(part);
      this.#filled += part.length;
    }
    return this.#filled === this.length;
  }

  /** As much as it has of a range of the file. */
  read(start = this.start, length = this.length): Buffer {
    let skip = start - this.start;
    if (skip < 0) return NOTHING;
    const parts: Buffer[] = [];
    for (const piece of this.#pieces) {
      if (length === 0) break;
      const part = skip < piece.length ? piece.subarray(skip, skip + length) : NOTHING;
      if (part.length > 0) parts.push(part);
      length -= part.length;
      skip = Math.max(0, skip - piece.length);
    }
    return parts.length === 1 ? parts[0]! : Buffer.concat(parts);
  }
}
