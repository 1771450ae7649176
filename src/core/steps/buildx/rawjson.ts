import { createLineReader, type LineReader } from '../../runtime/lines.ts';
import { tryParseJson } from '../../runtime/text.ts';

// Far more than BuildKit puts in one message.
const MAX_MESSAGE_BYTES = 64 * 2 ** 20;
const LOGS = '"logs":[';

export interface Vertex {
  digest: string;
  name?: string;
  started?: string;
  completed?: string;
  cached?: boolean;
  error?: string;
}

interface Log {
  vertex: string;
  data?: string;
}

/** BuildKit's SolveStatus. `data` and `short` are base64. `logs` must be read at once. */
export interface SolveStatus {
  vertexes?: Vertex[];
  statuses?: { vertex: string; id: string; total?: number }[];
  logs?: Iterable<Log>;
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

  function take(message: Buffer): void {
    const status = parseStatus(message);
    if (status) onStatus(status);
    else if (message.length > 0) onRemark(message.toString());
  }

  return createLineReader((bytes) => {
    if (bytes.length === 1 && bytes.includes('{')) indented = [];
    if (!indented) return take(bytes);
    const line = bytes.toString();
    indented.push(line);
    if (line === '{' || line.startsWith(' ')) return;
    take(line === '}' ? Buffer.from(indented.join('')) : bytes);
    indented = undefined;
  }, MAX_MESSAGE_BYTES);
}

/** A message may hold a megabyte of logs. They are parsed one by one, since V8 is slow to free strings of that size. */
function parseStatus(message: Buffer): SolveStatus | undefined {
  const start = message.indexOf(LOGS);
  if (start < 0) return parseObject(message.toString());
  // A log is a digest, a number, base64 and a time, so it has no brackets inside.
  const end = message.indexOf(']', start);
  const rest = parseObject<SolveStatus>(message.toString('utf8', 0, start) + LOGS + message.toString('utf8', end));
  return rest && { ...rest, logs: parseLogs(message.subarray(start, end)) };
}

function* parseLogs(list: Buffer): Iterable<Log> {
  for (let start = list.indexOf('{'); start >= 0; start = list.indexOf('{', start + 1)) {
    const log = parseObject<Log>(list.toString('utf8', start, list.indexOf('}', start) + 1));
    if (log) yield log;
  }
}

function parseObject<T>(text: string): T | undefined {
  return text.startsWith('{') ? tryParseJson<T>(text) : undefined;
}
