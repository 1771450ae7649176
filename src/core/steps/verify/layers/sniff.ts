import type { Binary } from '../../../formats/binary/binary.ts';
import { ElfReader } from '../../../formats/binary/elf.ts';
import { readMachO } from '../../../formats/binary/mach-o.ts';
import { readPe } from '../../../formats/binary/pe.ts';

const HEAD = 4096;
const LONGEST_SCRIPT = 128 * 1024;
/** All that the kernel reads of a `#!` line. */
const LONGEST_SHEBANG = 256;
// The first two bytes of "#!", ELF, PE and the forms of Mach-O.
const MAGICS = new Set([0x2321, 0x7f45, 0x4d5a, 0xcefa, 0xcffa, 0xcafe]);
const SCRIPT_NAME = /\.(ba)?sh$|^(docker-)?(entrypoint|start|run|init|launch)[\w-]*$/;

export const SHELL = /(^|[\s/])(a|ba|da|hu|k|mk|z)?sh(\s|$)/;

export interface Script {
  /** What follows `#!`. */
  shebang?: string;
  /** Kept for shell scripts alone. */
  text?: string;
}

export interface Content {
  binary?: Binary;
  script?: Script;
}

/** Tells from its first piece that a file is neither code nor a script, as nearly all are. */
export function isPlain(name: string, executable: boolean, start: Buffer): boolean {
  return start.length >= 2 && !MAGICS.has(start.readUInt16BE()) && !mayLackShebang(name, executable);
}

/** Finds out what a file is as it streams by. */
export class Sniffer {
  readonly #name: string;
  readonly #executable: boolean;
  readonly #size: number;
  readonly #pieces: Buffer[] = [];
  #wanted = HEAD;
  #position = 0;
  #elf?: ElfReader;
  #content: Content = {};

  constructor(name: string, executable: boolean, size: number) {
    this.#name = name;
    this.#executable = executable;
    this.#size = size;
  }

  feed(piece: Buffer): void {
    this.#elf?.feed(piece, this.#position);
    this.#position += piece.length;
    if (this.#wanted === 0) return;
    this.#pieces.push(piece);
    while (this.#wanted > 0 && this.#position >= Math.min(this.#wanted, this.#size)) this.#examine();
  }

  finish(): Content {
    return this.#elf ? { binary: this.#elf.finish() } : this.#content;
  }

  #examine(): void {
    const seen = this.#pieces.length === 1 ? this.#pieces[0]! : Buffer.concat(this.#pieces);
    const head = seen.subarray(0, HEAD);
    const wasHead = this.#wanted === HEAD;
    this.#wanted = 0;
    if (!wasHead) {
      this.#content.script!.text = seen.toString('utf8', 0, LONGEST_SCRIPT);
    } else if (ElfReader.accepts(head)) {
      this.#elf = new ElfReader(head, this.#name);
      this.#elf.feed(seen, 0);
    } else {
      const binary = readMachO(head, this.#name) ?? readPe(head);
      const script = binary ? undefined : readScript(head, this.#name, this.#executable);
      this.#content = { binary, script };
      if (script && isForShell(script)) this.#wanted = LONGEST_SCRIPT;
    }
  }
}

export function isForShell({ shebang }: Script): boolean {
  return shebang === undefined || SHELL.test(shebang);
}

function readScript(head: Buffer, name: string, executable: boolean): Script | undefined {
  const shebang = /^#![ \t]*([^\n]*)/.exec(head.toString('utf8', 0, LONGEST_SHEBANG))?.[1];
  if (shebang !== undefined) return { shebang };
  return mayLackShebang(name, executable) && !head.includes(0) ? {} : undefined;
}

/** A shell runs a text file that has no `#!` line. */
function mayLackShebang(name: string, executable: boolean): boolean {
  return (executable && !name.includes('.')) || SCRIPT_NAME.test(name);
}
