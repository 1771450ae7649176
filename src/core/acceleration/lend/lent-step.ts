/** Where a step finds what it is lent. /dev is no part of any layer. The scripts count on this path. */
export const LENT = '/dev/.lent';

/** What goes before a step's command, in shell form and in exec form. */
export const ENTER = `. ${LENT}/enter; `;
export const ENTER_EXEC = `"${LENT}/tracer", "run", `;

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
    [...new Set(output.flatMap((line) => line.split(`multiarch-build: ${start} `)[1] ?? []))].sort();
  const [lent, refused] = [after('lent'), after('not lent')];
  return lent.length + refused.length > 0 ? { lending: { lent, refused } } : {};
}

/** Whether a failed step ends by saying that the image's own program, given the same call, failed as the lent one had. */
export function isOwnFailure(output: string): boolean {
  return output.trimEnd().endsWith("multiarch-build: the image's own program failed too");
}

/** Whether a link's target, or the value of a variable, leads into the mounts that only a lent step has. */
export function leadsIntoLoan(text: string): boolean {
  return text.includes(LENT.slice(1));
}
