/** Takes exact numbers of bytes from a stream, however that is cut up. */
export class ByteReader {
  readonly #source: AsyncIterator<Buffer>;
  #buffered: Buffer = Buffer.alloc(0);

  constructor(source: AsyncIterator<Buffer>) {
    this.#source = source;
  }

  async has(count: number): Promise<boolean> {
    if (this.#buffered.length >= count) return true;
    const pieces = [this.#buffered];
    let length = this.#buffered.length;
    while (length < count) {
      const next = await this.#source.next();
      if (next.done) return false;
      pieces.push(next.value);
      length += next.value.length;
    }
    this.#buffered = Buffer.concat(pieces);
    return true;
  }

  async take(count: number): Promise<Buffer> {
    if (!(await this.has(count))) throw new Error('it ends too soon');
    const taken = this.#buffered.subarray(0, count);
    this.#buffered = this.#buffered.subarray(count);
    return taken;
  }
}
