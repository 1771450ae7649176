import { posix } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { invalidImage } from '../../../formats/image-failure.ts';
import { Directory } from './directory.ts';
import type { Item, LayerScan, Page } from './scan.ts';
import type { Content } from './sniff.ts';

/** The kernel's limit. */
const MOST_LINKS = 40;

export interface FileNode extends Content {
  type: 'file';
  executable: boolean;
  /** The index of the layer that added it. Absent for plain files, which all share a node. */
  layer?: number;
  /** What it replaced, if that was the same kind of program: a change of mode or owner stores a file anew. */
  earlier?: FileNode;
}

type Node = Directory<Node> | FileNode | { type: 'symlink'; target: string };

/** A file under its real path, with no link left in it. Hard links share a node. */
export interface File {
  path: string;
  node: FileNode;
}

const PLAIN: FileNode = { type: 'file', executable: false };
const PLAIN_EXECUTABLE: FileNode = { type: 'file', executable: true };

/** An image's file system as a container would see it. */
export class FileTree {
  readonly #root = newDirectory();

  apply(scan: LayerScan, layer: number): void {
    // Whiteouts hide only what lies below, wherever they stand in the archive.
    for (const path of scan.emptied) this.#literalDirectory(path)?.clear();
    for (const path of scan.removed) this.#literalDirectory(posix.dirname(path))?.delete(posix.basename(path));
    for (const page of scan.pages) {
      for (const [path, entries] of JSON.parse(page.toString()) as Page) {
        const directory = this.#directoryToWrite(path);
        for (const entry of entries) {
          if (typeof entry === 'string') directory.addPlain(entry);
          else directory.set(entry[0], this.#nodeFor(entry[1], directory.getNotable(entry[0]), layer));
        }
      }
    }
  }

  /** Follows every link, within the image. */
  find(path: string): File | 'loop' | undefined {
    const found = this.#resolve(path);
    if (found?.node === 'loop') return 'loop';
    return found?.node.type === 'file' ? { path: found.path, node: found.node } : undefined;
  }

  names(directory: string): string[] {
    return this.#directoryAt(directory)?.names() ?? [];
  }

  binaries(): File[] {
    const files: File[] = [];
    const pending: [string, Directory<Node>][] = [['', this.#root]];
    for (let next; (next = pending.pop());) {
      const [path, directory] = next;
      directory.forEachNotable((node, name) => {
        if (node.type === 'directory') pending.push([`${path}/${name}`, node]);
        else if (node.type === 'file' && node.binary) files.push({ path: `${path}/${name}`, node });
      });
    }
    return files.sort((a, b) => (a.path < b.path ? -1 : 1));
  }

  #nodeFor(item: Item, existing: Node | undefined, layer: number): Node {
    switch (item.type) {
      case 'directory':
        return existing?.type === 'directory' ? existing : newDirectory();
      case 'file':
        if (item.binary && existing?.type === 'file' && isDeepStrictEqual(existing.binary, item.binary)) {
          return Object.assign(item, { layer, earlier: existing });
        }
        return item.binary || item.script ? Object.assign(item, { layer }) : PLAIN_EXECUTABLE;
      case 'symlink':
        return { type: 'symlink', target: item.target };
      case 'hardlink': {
        const target = this.#directoryAt(posix.dirname(item.target))?.get(posix.basename(item.target));
        if (target && target.type !== 'directory') return target;
        throw invalidImage(`A layer has a hard link to ${item.target}, which is not a file in the image.`);
      }
    }
  }

  /** Makes what is missing. Few paths hold a link, and following none is several times quicker. */
  #directoryToWrite(path: string): Directory<Node> {
    let directory = this.#root;
    for (const name of path ? path.split('/') : []) {
      let node = directory.getNotable(name);
      if (node?.type === 'symlink') {
        const found = this.#directoryAt(path, { create: true });
        if (found) return found;
        throw invalidImage(`A layer writes into /${path}, which is a loop of links.`);
      }
      if (node?.type !== 'directory') directory.set(name, (node = newDirectory()));
      directory = node;
    }
    return directory;
  }

  /** A layer that replaces a link with a directory must not empty what the link pointed at. */
  #literalDirectory(path: string): Directory<Node> | undefined {
    let node: Node | undefined = this.#root;
    for (const name of path.split('/').filter(Boolean)) node = node?.type === 'directory' ? node.get(name) : undefined;
    return node?.type === 'directory' ? node : undefined;
  }

  #directoryAt(path: string, options?: { create: boolean }): Directory<Node> | undefined {
    const node = this.#resolve(path, options)?.node;
    return node !== 'loop' && node?.type === 'directory' ? node : undefined;
  }

  #resolve(path: string, { create = false } = {}): { path: string; node: Node | 'loop' } | undefined {
    const pending = path.split('/').reverse();
    const trail: { name: string; node: Node }[] = [];
    let links = 0;
    for (let name; (name = pending.pop()) !== undefined;) {
      const parent = trail.at(-1)?.node ?? this.#root;
      if (parent.type !== 'directory') return undefined;
      if (name === '..') trail.pop();
      if (name === '' || name === '.' || name === '..') continue;

      let node = parent.get(name);
      if (create && (!node || node.type === 'file')) parent.set(name, (node = newDirectory()));
      if (!node) return undefined;
      if (node.type !== 'symlink') {
        trail.push({ name, node });
        continue;
      }
      if (++links > MOST_LINKS) return { path, node: 'loop' };
      if (node.target.startsWith('/')) trail.length = 0;
      pending.push(...node.target.split('/').reverse());
    }
    return { path: `/${trail.map(({ name }) => name).join('/')}`, node: trail.at(-1)?.node ?? this.#root };
  }
}

function newDirectory(): Directory<Node> {
  return new Directory<Node>(PLAIN);
}
