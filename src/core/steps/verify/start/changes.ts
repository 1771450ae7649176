import { posix } from 'node:path';
import { fitsPattern, UNKNOWN } from '../../../formats/shell/patterns.ts';

const CHANGES_ANYTHING =
  /^(apt(-get)?|apk|(micro|t)?dnf|yum|zypper|dpkg|rpm|pip[\d.]*|conda|tar|unzip|7z|make|git|rsync|mount|ldconfig|patchelf|update-alternatives)$/;
const CHANGES_OPERANDS =
  /^(ch(mod|own|grp)|setfacl|cp|mv|ln|install|curl|wget|tee|sed|dos2unix|dd|gunzip|unxz|gcc|cc|go)$/;
const KEEPS_CONTENT = /^(ch(mod|own|grp)|setfacl|dos2unix)$/;
const CHANGES_WHAT_IT_FINDS = /^(find|xargs)$/;
const INSTALLS = /^(npm|yarn|pnpm|uv|poetry|bundle|gem|cargo) (install|i|ci|rebuild|sync|add|build)$/;

/** The files that start scripts may have made or altered so far. What the image holds there proves nothing. */
export class Changes {
  /** Files have been put in other places. */
  hasCopied = false;
  readonly #patterns = new Set<string>();
  /** Those of the patterns whose content is new, as far as their place is known. */
  readonly #rewritten = new Set<string>();

  noteCommand(name: string, given: string[], directory: string): void {
    const isQuery = given.includes('--print-architecture') || given.includes('--print-arch');
    const isIndirect = CHANGES_WHAT_IT_FINDS.test(name) && given.some((word) => CHANGES_OPERANDS.test(word));
    if ((CHANGES_ANYTHING.test(name) && !isQuery) || isIndirect || INSTALLS.test(`${name} ${given[0]}`)) {
      this.#patterns.add('/*');
    }
    if (!CHANGES_OPERANDS.test(name)) return;
    const isCopy = /^(cp|mv|ln|install)$/.test(name);
    this.hasCopied ||= isCopy;
    const operands = given.filter((word) => !/^-[^=]*$/.test(word)).slice(/^ch(own|grp)$/.test(name) ? 1 : 0);
    for (const word of operands) {
      const isRewritten = isCopy ? word === operands.at(-1) : !KEEPS_CONTENT.test(name);
      // A download lands in the current directory, and an option may hold a path after its `=`.
      this.noteFile(word.includes('://') ? posix.basename(word) : word.replace(/^[\w-]+=/, ''), directory, isRewritten);
    }
  }

  noteFile(path: string, directory: string, isRewritten = true): void {
    const pattern = path.startsWith(UNKNOWN) ? path : posix.resolve(directory, path);
    this.#patterns.add(pattern);
    if (isRewritten && !pattern.startsWith(UNKNOWN) && !pattern.startsWith('/dev/')) this.#rewritten.add(pattern);
  }

  mayAffect(...paths: string[]): boolean {
    return covers(this.#patterns, paths);
  }

  mayRewrite(...paths: string[]): boolean {
    return covers(this.#rewritten, paths);
  }

  get hasRewritten(): boolean {
    return this.#rewritten.size > 0;
  }

  get mayAffectLibraries(): boolean {
    return [...this.#patterns].some((pattern) => /^\/\*$|\.so\b|\/lib\w*(\/[^/]*-linux-[^/]*)?(\/\W*)?$/.test(pattern));
  }
}

function covers(patterns: Set<string>, paths: string[]): boolean {
  return [...patterns].some((pattern) =>
    paths.some((path) => fitsPattern(path, pattern) || fitsPattern(path, posix.join(pattern, '*'))),
  );
}
