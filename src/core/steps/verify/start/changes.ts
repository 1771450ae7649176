import { posix } from 'node:path';
import { fitsPattern, UNKNOWN } from '../../../formats/shell/patterns.ts';

const CHANGES_ANYTHING =
  /^(apt(-get)?|apk|(micro|t)?dnf|yum|zypper|dpkg|rpm|pip[\d.]*|conda|tar|unzip|7z|make|git|rsync|mount|ldconfig|patchelf|update-alternatives)$/;
const CHANGES_OPERANDS =
  /^(ch(mod|own|grp)|setfacl|cp|mv|ln|install|curl|wget|tee|sed|dos2unix|dd|gunzip|unxz|gcc|cc|go)$/;
const CHANGES_WHAT_IT_FINDS = /^(find|xargs)$/;
const INSTALLS = /^(npm|yarn|pnpm|uv|poetry|bundle|gem|cargo) (install|i|ci|rebuild|sync|add|build)$/;

/** The files that start scripts may have made or altered so far. What the image holds there proves nothing. */
export class Changes {
  /** Files have been put in other places. */
  hasCopied = false;
  readonly #patterns = new Set<string>();

  noteCommand(name: string, given: string[], directory: string): void {
    const isQuery = given.includes('--print-architecture') || given.includes('--print-arch');
    const isIndirect = CHANGES_WHAT_IT_FINDS.test(name) && given.some((word) => CHANGES_OPERANDS.test(word));
    if ((CHANGES_ANYTHING.test(name) && !isQuery) || isIndirect || INSTALLS.test(`${name} ${given[0]}`)) {
      this.#patterns.add('/*');
    }
    if (!CHANGES_OPERANDS.test(name)) return;
    this.hasCopied ||= /^(cp|mv|ln|install)$/.test(name);
    const operands = given.filter((word) => !/^-[^=]*$/.test(word)).slice(/^ch(own|grp)$/.test(name) ? 1 : 0);
    for (const word of operands) {
      // A download lands in the current directory, and an option may hold a path after its `=`.
      this.noteFile(word.includes('://') ? posix.basename(word) : word.replace(/^[\w-]+=/, ''), directory);
    }
  }

  noteFile(path: string, directory: string): void {
    this.#patterns.add(path.startsWith(UNKNOWN) ? path : posix.resolve(directory, path));
  }

  mayAffect(...paths: string[]): boolean {
    const covers = (pattern: string, path: string): boolean =>
      fitsPattern(path, pattern) || fitsPattern(path, posix.join(pattern, '*'));
    return [...this.#patterns].some((pattern) => paths.some((path) => covers(pattern, path)));
  }

  get mayAffectLibraries(): boolean {
    return [...this.#patterns].some((pattern) => /^\/\*$|\.so\b|\/lib\w*(\/[^/]*-linux-[^/]*)?(\/\W*)?$/.test(pattern));
  }
}
