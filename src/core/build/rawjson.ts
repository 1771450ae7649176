import { createLineReader, type LineReader } from '../system/lines.ts';

// Far more than BuildKit puts in one message.
const LONGEST_MESSAGE = 64 * 2 ** 20;

export interface Vertex {
  digest: string;
  name?: string;
  started?: string;
  completed?: string;
  cached?: boolean;
  error?: string;
}

/** BuildKit's SolveStatus. `data` and `short` are base64. */
export interface SolveStatus {
  vertexes?: Vertex[];
  statuses?: { vertex: string; id: string; total?: number }[];
  logs?: { vertex: string; data?: string }[];
  warnings?: { vertex: string; short?: string }[];
}

/**
 * Splits what `--progress=rawjson` prints into BuildKit's messages and buildx's own remarks.
 * The plain format would not do: it holds back all other steps while one is running.
 */
export function createRawjsonReader(
  onStatus: (status: SolveStatus) => void,
  onRemark: (line: string) => void,
): LineReader {
  // Before 0.15, buildx spreads a message over indented lines.
  let indented: string[] | undefined;
  const take = (text: string): void => {
    const status = parseStatus(text);
    if (status) onStatus(status);
    else if (text) onRemark(text);
  };
  return createLineReader((line) => {
    if (line === '{') indented = [];
    if (!indented) return take(line);
    indented.push(line);
    if (line === '{' || line.startsWith(' ')) return;
    take(line === '}' ? indented.join('') : line);
    indented = undefined;
  }, LONGEST_MESSAGE);
}

function parseStatus(text: string): SolveStatus | undefined {
  try {
    return text.startsWith('{') ? (JSON.parse(text) as SolveStatus) : undefined;
  } catch {
    return undefined;
  }
}
