/** Where a step finds what it is lent. /dev is no part of any layer. The scripts count on this path. */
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

/** Whether a failed step ends by saying that the image's own program, given the same call, failed as the lent one had. */
export function isOwnFailure(output: string): boolean {
  return output.trimEnd().endsWith("multiarch-build: the image's own program failed too");
}

/** Whether a link's target, or the value of a variable, leads into the mounts that only a lent step has. */
export function leadsIntoLoan(text: string): boolean {
  return text.includes(LENT.slice(1));
}

/** Where tools repeat a path of ours, though nothing is wrong with it. */
const ECHOES = [
  // A shell that traces its commands names our script in every step.
  /\/\.lent\/enter/g,
  // A variable, such as the PATH that rustc prints with every link error.
  /\b[A-Z][A-Z_]*=("[^"\n]*"|'[^'\n]*'|\S*)/g,
  // A command, as `gcc -v`, `go build -x` and `cargo -v` show it. In a complaint, a colon follows the path.
  /^[ \t]*(\/dev\/\.lent\/[^\s:]+ |Running `).*/gm,
  // rustc exits with 1 for a fault in the source, and otherwise when it crashes.
  /process didn't exit successfully: .*\(exit status: 1\)/g,
];

/** Whether the output of a failure points at what was lent. */
export function blamesLending(output: string): boolean {
  const complaints = ECHOES.reduce((text, echo) => text.replace(echo, ''), output);
  return /\/\.lent\/|multiarch-build: lending failed/.test(complaints);
}
