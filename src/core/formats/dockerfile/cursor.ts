/** Text that is being read from the front. */
export interface Cursor {
  rest: string;
}

/** Consumes and returns what an anchored pattern matches: nothing, if it does not. */
export function take(cursor: Cursor, pattern: RegExp): string {
  const text = pattern.exec(cursor.rest)?.[0] ?? '';
  cursor.rest = cursor.rest.slice(text.length);
  return text;
}
