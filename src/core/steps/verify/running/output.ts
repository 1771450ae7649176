const KEPT_CHARACTERS = 2 ** 15;
const SHOWN_LINES = 30;
const SHOWN_CHARACTERS = 8192;

/** The end of what a program prints on both of its streams, in the order in which it arrives. */
export interface Tail {
  onStdout: (chunk: Buffer) => void;
  onStderr: (chunk: Buffer) => void;
  text: () => string;
}

export function createTail(): Tail {
  let kept = '';
  const stream =
    (decoder = new TextDecoder()) =>
    (chunk: Buffer) => {
      kept = (kept + decoder.decode(chunk, { stream: true })).slice(-KEPT_CHARACTERS);
    };
  return { onStdout: stream(), onStderr: stream(), text: () => kept };
}

/** As much as a finding shows. */
export function lastLines(output: string): string | undefined {
  return output.trimEnd().split('\n').slice(-SHOWN_LINES).join('\n').slice(-SHOWN_CHARACTERS) || undefined;
}
