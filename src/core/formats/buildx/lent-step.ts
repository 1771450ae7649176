/** Where a step finds what it is lent. /dev is no part of any layer. The scripts in templates/lend count on this path. */
export const LENT = '/dev/.lent';

/** What goes before a step's command, in shell form and in exec form. */
export const ENTER = `. ${LENT}/enter; `;
export const ENTER_EXEC = `"/bin/sh", "-c", ". ${LENT}/enter; \\"$@\\"", "sh", `;

/** What the scripts say at the end of a step. */
export interface LendingNotes {
  lent: string[];
  /** Each as "gcc: the reason". */
  refused: string[];
}

/** A step's name as its author wrote it. */
export function withoutLending(name: string): string {
  if (!name.includes(LENT)) return name;
  return name
    .replace(/--mount=\S*target=\/dev\/\.lent\/\S+ /g, '')
    .replace(ENTER_EXEC, '')
    .replace(ENTER, '');
}

export function readLendingNotes(output: readonly string[]): { lending?: LendingNotes } {
  const after = (start: string): string[] =>
    output.flatMap((line) => line.split(`multiarch-build: ${start} `)[1] ?? []);
  const [lent, refused] = [after('lent'), after('not lent')];
  return lent.length + refused.length > 0 ? { lending: { lent, refused } } : {};
}

/** Whether the output of a failure points at what was lent. */
export function blamesLending(output: string): boolean {
  // A shell that traces its commands names our script in every step.
  return /\/\.lent\/(?!enter)|multiarch-build: lending failed/.test(output);
}
