import { PT_LOAD, type ElfLayout, type Segment, type Span } from './elf-layout.ts';
import { Excerpt } from './excerpt.ts';

const MAX_KEPT_PER_SEGMENT = 16 * 2 ** 20;
const MAX_KEPT_PER_FILE = 32 * 2 ** 20;
const MAX_DYNAMIC_BYTES = 2 ** 14;
const MAX_SEGMENTS = 16;
const MAX_VERSIONS = 512;
const MAX_NAME_LENGTH = 512;
const MAX_SEARCH_PATH_LENGTH = 2 ** 14;

const DT = { needed: 1, strtab: 5, soname: 14, rpath: 15, runpath: 29, verdef: 0x6ffffffc, verneed: 0x6ffffffe };
/** SHT_STRTAB, SHT_GNU_verdef and SHT_GNU_verneed. */
const TABLE_SECTIONS = [3, 0x6ffffffd, 0x6ffffffe];
const VER_FLG_WEAK = 2;

export const GLIBC_LOADER = /^ld(-linux[\w-]*|64)?\.so\.\d$/;

/** What a dynamically linked file asks of the loader, and offers to others. */
export interface Linkage {
  needed: string[];
  soname?: string;
  rpath?: string;
  runpath?: string;
  /** The symbol versions that it needs, each with the library that must define it. */
  versionsNeeded: [library: string, ...versions: string[]][];
  versionsDefined: string[];
  /** In glibc's loader: the directories that were compiled into it, which differ among distributions. */
  defaultDirectories?: string[];
}

class Unreadable extends Error {}

/**
 * Reads the dynamic section from a stream. It points back to tables that have gone by, so the places where linkers and
 * patchelf put those are kept until the file ends.
 */
export class LinkageReader {
  readonly #layout: ElfLayout;
  readonly #loaded: Segment[];
  readonly #dynamic: Excerpt;
  readonly #kept: Excerpt[];

  constructor(layout: ElfLayout, head: Buffer, segments: Segment[], dynamic: Segment) {
    this.#layout = layout;
    this.#loaded = segments.filter(({ type }) => type === PT_LOAD).slice(0, MAX_SEGMENTS);
    this.#dynamic = new Excerpt(dynamic.start, Math.min(dynamic.length, MAX_DYNAMIC_BYTES));
    const sections = layout.sections(head).filter(({ type }) => TABLE_SECTIONS.includes(type));
    const data = this.#loaded.slice(1).filter(({ isCode }) => !isCode);
    this.#kept = withinBudget([...sections, ...this.#loaded.slice(0, 1), ...data.reverse()]);
  }

  feed(piece: Buffer, position: number): void {
    this.#dynamic.feed(piece, position);
    for (const excerpt of this.#kept) excerpt.feed(piece, position);
  }

  /** Nothing if the tables are damaged, or lie where nothing was kept. */
  finish(): Linkage | undefined {
    const table = this.#dynamic.read();
    if (table.length === 0 || table.length < this.#dynamic.length) return undefined;
    try {
      return this.#interpret(this.#layout.dynamicEntries(table));
    } catch (thrown) {
      if (thrown instanceof Unreadable) return undefined;
      throw thrown;
    }
  }

  #interpret(entries: { tag: number; value: number }[]): Linkage {
    const valuesOf = (wanted: number): number[] =>
      entries.filter(({ tag }) => tag === wanted).map(({ value }) => value);
    const [strings = NaN] = valuesOf(DT.strtab);
    const nameAt = (offset: number): string => this.#text(strings + offset, MAX_NAME_LENGTH);
    const pathOf = (tag: number): string | undefined => {
      const offset = valuesOf(tag).at(-1);
      return offset === undefined ? undefined : this.#text(strings + offset, MAX_SEARCH_PATH_LENGTH);
    };
    const soname = pathOf(DT.soname);
    return {
      needed: valuesOf(DT.needed).map(nameAt),
      soname,
      rpath: pathOf(DT.rpath),
      runpath: pathOf(DT.runpath),
      versionsNeeded: this.#versionsNeeded(valuesOf(DT.verneed)[0], nameAt),
      versionsDefined: this.#chain(valuesOf(DT.verdef)[0], 16).map((at) =>
        nameAt(this.#number(at + this.#number(at + 12))),
      ),
      defaultDirectories: GLIBC_LOADER.test(soname ?? '') ? this.#defaultDirectories() : undefined,
    };
  }

  #versionsNeeded(first: number | undefined, nameAt: (offset: number) => string): Linkage['versionsNeeded'] {
    let total = 0;
    return this.#chain(first, 12).map((library) => {
      const versions = this.#chain(library + this.#number(library + 8), 12);
      if ((total += versions.length) > MAX_VERSIONS) throw new Unreadable();
      const required = versions.filter((at) => !(this.#number(at + 4, 2) & VER_FLG_WEAK));
      return [nameAt(this.#number(library + 4)), ...required.map((at) => nameAt(this.#number(at + 8)))];
    });
  }

  /** The addresses of records that each give the distance to the next. */
  #chain(first: number | undefined, nextField: number): number[] {
    const addresses: number[] = [];
    for (let at = first, step = 1; at !== undefined && step > 0; at += step) {
      if (addresses.push(at) > MAX_VERSIONS) throw new Unreadable();
      step = this.#number(at + nextField);
    }
    return addresses;
  }

  /** glibc's loader holds them as strings that end in a slash. */
  #defaultDirectories(): string[] | undefined {
    const constants = this.#kept.flatMap((excerpt) =>
      excerpt
        .read(excerpt.start, 2 ** 20)
        .toString('latin1')
        .split('\0'),
    );
    const directories = constants.filter((text) => text.length < 256 && /^\/(.*\/)?lib.*\/$/.test(text));
    return directories.length > 0 ? [...new Set(directories)].slice(0, 16).map((path) => path.slice(0, -1)) : undefined;
  }

  #text(address: number, longest: number): string {
    const bytes = this.#read(address, longest);
    const end = bytes.indexOf(0);
    if (end < 0) throw new Unreadable();
    return bytes.toString('utf8', 0, end);
  }

  #number(address: number, length = 4): number {
    const bytes = this.#read(address, length);
    if (bytes.length < length) throw new Unreadable();
    return this.#layout.number(bytes, 0, length);
  }

  #read(address: number, length: number): Buffer {
    const segment = this.#loaded.find((each) => address >= each.address && address < each.address + each.length);
    if (!segment) throw new Unreadable();
    const start = segment.start + address - segment.address;
    const excerpt = this.#kept.find((each) => start >= each.start && start < each.start + each.length);
    if (!excerpt) throw new Unreadable();
    return excerpt.read(start, length);
  }
}

function withinBudget(spans: Span[]): Excerpt[] {
  let budget = MAX_KEPT_PER_FILE;
  return spans.map(({ start, length }) => {
    const excerpt = new Excerpt(start, Math.min(length, MAX_KEPT_PER_SEGMENT, budget));
    budget -= excerpt.length;
    return excerpt;
  });
}
