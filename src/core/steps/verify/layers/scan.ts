import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import { limitExceeded } from '../../../formats/image-failure.ts';
import { decompress } from '../../../formats/tar/decompress.ts';
import { TarReader, type TarEntry } from '../../../formats/tar/tar.ts';
import { isPlain, Sniffer, type Content, type FileHeader } from './sniff.ts';

export const MAX_ENTRIES = 4_000_000;
const MAX_LAYER_BYTES = 128 * 2 ** 30;
const MAX_PATH_LENGTH = 4096;
const SCRIPT_BUDGET = 16 * 2 ** 20;
const PAGE_ENTRIES = 2000;
const OPAQUE = '.wh..wh..opq';

/** All that verification needs of a layer. It does not depend on the image or the platform, so it can be cached. */
export interface LayerScan {
  /** The digest of the inflated archive. */
  diffId: string;
  entries: number;
  /** What it deletes from the layers below: whole paths, and the contents of directories. */
  removed: string[];
  emptied: string[];
  /** Each is a `Page` as JSON: half a million entries take a few megabytes like this, and hundreds as objects. */
  pages: Buffer[];
}

/** Entries in the archive's order, in runs that share a directory. A bare string names plain files, joined by slashes. */
export type Page = [directory: string, entries: (string | [name: string, item: Item])[]][];

export type Item =
  | ({ type: 'file'; executable: boolean; access?: Access; capabilities?: string } & Content)
  | { type: 'symlink' | 'hardlink'; target: string }
  | { type: 'directory'; access?: Access };

/** Kept for what not everybody may both read and execute. */
export type Access = Pick<TarEntry, 'mode' | 'uid' | 'gid'>;

/** Reads a layer in one pass, holding none of its content. */
export async function scanLayer(blob: AsyncIterable<Buffer>): Promise<LayerScan> {
  const listing = new Listing();
  const reader = new TarReader();
  const hash = createHash('sha256');
  let size = 0;
  for await (const chunk of decompress(blob)) {
    size += chunk.length;
    if (size > MAX_LAYER_BYTES) throw limitExceeded('It inflates to over 128 GiB.');
    hash.update(chunk);
    reader.read(chunk, (piece) => (Buffer.isBuffer(piece) ? listing.feed(piece) : listing.begin(piece)));
  }
  reader.end();
  return { diffId: `sha256:${hash.digest('hex')}`, ...listing.finish() };
}

class Listing {
  readonly #scan: Omit<LayerScan, 'diffId'> = { entries: 0, removed: [], emptied: [], pages: [] };
  #page: Page = [];
  /** The names of the plain files since the last other entry, by directory. Their order does not matter. */
  readonly #plain = new Map<string, string[]>();
  #scriptBudget = SCRIPT_BUDGET;
  /** The file whose content is coming. Its sniffer is null once it is known to be plain. */
  #file?: FileHeader & { access?: Access; capabilities?: string; sniffer?: Sniffer | null };

  begin(entry: TarEntry): void {
    this.#closeFile();
    if (++this.#scan.entries > MAX_ENTRIES) throw limitExceeded(`It has over ${MAX_ENTRIES} entries.`);
    if (this.#scan.entries % PAGE_ENTRIES === 0) this.#closePage();
    if (entry.name.length > MAX_PATH_LENGTH || entry.link.length > MAX_PATH_LENGTH) {
      throw limitExceeded(`It has a path of over ${MAX_PATH_LENGTH} characters.`);
    }
    const path = cleanPath(entry.name);
    const slash = path.lastIndexOf('/');
    const directory = path.slice(0, Math.max(slash, 0));
    const name = path.slice(slash + 1);
    const { type, size, link, mode, uid, gid, capabilities } = entry;
    const executable = type === 'file' && (mode & 0o111) !== 0;
    const access = (mode & 0o555) === 0o555 ? undefined : { mode, uid, gid };
    if (entry.sparse && executable)
      throw limitExceeded(`/${path} is stored as a sparse file, which cannot be examined.`);

    if (name === OPAQUE) this.#scan.emptied.push(directory);
    else if (name.startsWith('.wh.')) this.#scan.removed.push(`${directory}/${name.slice(4)}`);
    else if (name === '') return;
    else if (type === 'file' || type === 'special')
      this.#file = { directory, name, executable, size, access, capabilities };
    else this.#add(directory, [name, type === 'directory' ? { type, access } : { type, target: link }]);
  }

  feed(piece: Buffer): void {
    const file = this.#file;
    if (!file) return;
    if (file.sniffer === undefined) file.sniffer = isPlain(file, piece) ? null : new Sniffer(file);
    file.sniffer?.feed(piece);
  }

  finish(): Omit<LayerScan, 'diffId'> {
    this.#closeFile();
    this.#closePage();
    return this.#scan;
  }

  #closeFile(): void {
    if (!this.#file) return;
    const { directory, name, executable, access, capabilities, size, sniffer } = this.#file;
    const content: Content | undefined = executable && size === 0 ? { kind: 'empty' } : sniffer?.finish();
    const script = content?.script;
    this.#file = undefined;
    this.#scriptBudget -= script?.text?.length ?? 0;
    if (script && this.#scriptBudget < 0) script.text = undefined;
    const isNotable = content && (executable || Object.values(content).some(Boolean));
    if (isNotable) this.#add(directory, [name, { type: 'file', executable, access, capabilities, ...content }]);
    else if (!this.#plain.get(directory)?.push(name)) this.#plain.set(directory, [name]);
  }

  #add(directory: string, entry: [name: string, item: Item]): void {
    this.#flushPlain();
    this.#append(directory, entry);
  }

  #flushPlain(): void {
    if (this.#plain.size === 0) return;
    for (const [directory, names] of this.#plain) this.#append(directory, names.join('/'));
    this.#plain.clear();
  }

  #append(directory: string, entry: Page[number][1][number]): void {
    const run = this.#page.at(-1);
    if (run?.[0] === directory) run[1].push(entry);
    else this.#page.push([directory, [entry]]);
  }

  #closePage(): void {
    this.#flushPlain();
    this.#scan.pages.push(Buffer.from(JSON.stringify(this.#page)));
    this.#page = [];
  }
}

/** With no slash at either end, and no way out of the root. */
function cleanPath(name: string): string {
  const path = name.startsWith('./') ? name.slice(2) : name;
  const clean = /(^|\/)\.{0,2}\/|(^|\/)\.\.?$/.test(path) ? posix.join('/', path).slice(1) : path;
  return clean.endsWith('/') ? clean.slice(0, -1) : clean;
}
