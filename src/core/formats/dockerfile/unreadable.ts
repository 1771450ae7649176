/** We cannot tell what the Dockerfile means. Whether it is wrong is for BuildKit to say. */
export class Unreadable extends Error {
  override readonly name = 'Unreadable';
  line?: number;

  /** The reason completes "cannot be read: …", and holds no value of a build argument. */
  constructor(reason: string, line?: number) {
    super(reason);
    this.line = line;
  }
}

/** Gives a line to whatever the work cannot read. */
export function atLine<T>(line: number, work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof Unreadable) thrown.line ??= line;
    throw thrown;
  }
}
