import type { Binary } from '../../../formats/binary/binary.ts';
import { ElfReader } from '../../../formats/binary/elf.ts';
import { kindOfFile, type FileKind } from '../../../formats/binary/file-kind.ts';
import { JAR_NAME, JarReader, type Jar } from '../../../formats/binary/jar.ts';
import { readMachO } from '../../../formats/binary/mach-o.ts';
import { readPe } from '../../../formats/binary/pe.ts';
import { documentReader, MAX_DOCUMENT_BYTES, type Document, type DocumentReader } from './documents.ts';

const HEAD = 4096;
const MAX_SCRIPT_BYTES = 128 * 1024;
/** All that the kernel reads of a `#!` line. */
const MAX_SHEBANG_LENGTH = 256;
// The first two bytes of "#!", ELF, PE and the forms of Mach-O.
const MAGICS = new Set([0x2321, 0x7f45, 0x4d5a, 0xcefa, 0xcffa, 0xcafe]);
const SCRIPT_NAME = /\.(ba)?sh$|^(docker-)?(entrypoint|start|run|init|launch)[\w-]*$/;

export const SHELL = /(^|[\s/])(a|ba|da|hu|k|mk|z)?sh(\s|$)/;
export const EXECLINE = /(^|[\s/])execlineb(\s|$)/;

export interface Script {
  /** What follows `#!`. */
  shebang?: string;
  /** Kept for shell and execline scripts alone. */
  text?: string;
  /** `text` is only its start. */
  isCutShort?: boolean;
}

export interface Content {
  binary?: Binary;
  script?: Script;
  /** For an executable file, or one named like a script, that is not machine code and has no `#!` line. */
  kind?: FileKind;
  document?: Document;
  jar?: Jar;
}

export interface FileHeader {
  directory: string;
  name: string;
  executable: boolean;
  size: number;
}

/** Tells from its first piece that a file is of no interest, as nearly all are. */
export function isPlain({ directory, name, executable }: FileHeader, start: Buffer): boolean {
  if (executable || start.length < 2 || MAGICS.has(start.readUInt16BE())) return false;
  return !SCRIPT_NAME.test(name) && !JAR_NAME.test(name) && !documentReader(directory, name);
}

/** Finds out what a file is as it streams by. */
export class Sniffer {
  readonly #file: FileHeader;
  readonly #pieces: Buffer[] = [];
  readonly #jar?: JarReader;
  readonly #readDocument?: DocumentReader;
  #wanted = HEAD;
  #position = 0;
  #elf?: ElfReader;
  #content: Content = {};

  constructor(file: FileHeader) {
    this.#file = file;
    if (JAR_NAME.test(file.name)) this.#jar = new JarReader(file.size);
    if (file.size <= MAX_DOCUMENT_BYTES) this.#readDocument = documentReader(file.directory, file.name);
  }

  feed(piece: Buffer): void {
    this.#elf?.feed(piece, this.#position);
    this.#jar?.feed(piece);
    this.#position += piece.length;
    if (this.#wanted === 0) return;
    this.#pieces.push(piece);
    while (this.#wanted > 0 && this.#position >= Math.min(this.#wanted, this.#file.size)) this.#examine();
  }

  finish(): Content {
    return this.#elf ? { binary: this.#elf.finish() } : { ...this.#content, jar: this.#jar?.finish() };
  }

  #examine(): void {
    const seen = this.#pieces.length === 1 ? this.#pieces[0]! : Buffer.concat(this.#pieces);
    const head = seen.subarray(0, HEAD);
    const wanted = this.#wanted;
    this.#wanted = 0;
    if (wanted === MAX_SCRIPT_BYTES) {
      this.#content.script!.text = seen.toString('utf8', 0, MAX_SCRIPT_BYTES);
      this.#content.script!.isCutShort = this.#file.size > MAX_SCRIPT_BYTES || undefined;
    } else if (wanted === MAX_DOCUMENT_BYTES) {
      this.#content.document = this.#readDocument!(seen);
    } else if (ElfReader.accepts(head)) {
      this.#elf = new ElfReader(head, this.#file.name);
      this.#elf.feed(seen, 0);
    } else {
      const { script } = (this.#content = identify(head, this.#file, !this.#readDocument));
      if (script && (isForShell(script) || EXECLINE.test(script.shebang!))) this.#wanted = MAX_SCRIPT_BYTES;
      else if (this.#readDocument) this.#wanted = MAX_DOCUMENT_BYTES;
    }
  }
}

export function isForShell({ shebang }: Script): boolean {
  return shebang === undefined || SHELL.test(shebang);
}

function identify(head: Buffer, { name, executable }: FileHeader, mayBeScript: boolean): Content {
  const binary = readMachO(head, name) ?? readPe(head);
  if (binary) return { binary };
  if (head[0] === 0x23 && head[1] === 0x21) {
    return { script: { shebang: /^#![ \t]*([^\n]*)/.exec(head.toString('utf8', 0, MAX_SHEBANG_LENGTH))![1] } };
  }
  // A shell runs a text file that has no `#!` line.
  const isNamedLikeScript = mayBeScript && ((executable && !name.includes('.')) || SCRIPT_NAME.test(name));
  if (!executable && !isNamedLikeScript) return {};
  return { kind: kindOfFile(head), script: isNamedLikeScript && !head.includes(0) ? {} : undefined };
}
