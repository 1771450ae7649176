import { StringDecoder } from 'node:string_decoder';

export interface LineReader {
  write: (chunk: Buffer) => void;
  end: () => void;
}

/** A longer line is cut short, so that output with no line breaks cannot pile up in memory. */
export function createLineReader(onLine: (line: string) => void, longest = 64 * 1024): LineReader {
  const decoder = new StringDecoder('utf8');
  let pending = '';
  return {
    write(chunk) {
      const lines = decoder.write(chunk).split('\n');
      lines[0] = pending.length < longest ? pending + lines[0] : pending;
      pending = lines.pop() ?? '';
      for (const line of lines) onLine(line.endsWith('\r') ? line.slice(0, -1) : line);
    },
    end() {
      if (pending) onLine(pending);
      pending = '';
    },
  };
}
