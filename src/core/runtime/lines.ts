const NEWLINE = 0x0a;
const RETURN = 0x0d;

export interface LineReader {
  write: (chunk: Buffer) => void;
  end: () => void;
}

/**
 * The buffer that `onLine` gets is reused for the next line, so copy what you keep. A line longer than `longest` is
 * cut short, so that output with no line breaks cannot pile up in memory.
 */
export function createLineReader(onLine: (line: Buffer) => void, longest = 64 * 1024): LineReader {
  let pending = Buffer.alloc(0);
  let length = 0;

  function keep(piece: Buffer): void {
    if (length >= longest) return;
    const needed = length + piece.length;
    if (needed > pending.length) pending = Buffer.concat([pending], 2 * needed);
    length += piece.copy(pending, length);
  }

  function flush(): void {
    const line = pending.subarray(0, pending[length - 1] === RETURN ? length - 1 : length);
    length = 0;
    onLine(line);
  }

  return {
    write(chunk) {
      let start = 0;
      for (let end; (end = chunk.indexOf(NEWLINE, start)) >= 0; start = end + 1) {
        keep(chunk.subarray(start, end));
        flush();
      }
      keep(chunk.subarray(start));
    },
    end() {
      if (length > 0) flush();
    },
  };
}
