import { posix } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { invalidImage } from '../../registry/failure.ts';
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

type Directory = Map<string, Node>;
type Node = Directory | FileNode | { type: 'symlink'; target: string };

/** A file under its real path, with no link left in it. Hard links share a node. */
export interface File {
  path: string;
  node: FileNode;
}

const PLAIN: FileNode = { type: 'file', executable: false };
const PLAIN_EXECUTABLE: FileNode = { type: 'file', executable: true };

/** An image's file system as a container would see it. */
export class FileTree {
  readonly #root: Directory = new Map();

  apply(scan: LayerScan, layer: number): void {
    // Whiteouts hide only what lies below, wherever they stand in the archive.
    for (const path of scan.emptied) this.#literalDirectory(path)?.clear();
    for (const path of scan.removed) this.#literalDirectory(posix.dirname(path))?.delete(posix.basename(path));
    for (const page of scan.pages) {
      for (const [path, entries] of JSON.parse(page.toString()) as Page) {
        const directory = this.#resolve(path, { create: true })?.node;
        if (!(directory instanceof Map)) throw invalidImage(`A layer writes into /${path}, which is a loop of links.`);
        for (const entry of entries) {
          if (typeof entry === 'string') directory.set(entry, PLAIN);
          else directory.set(entry[0], this.#nodeFor(entry[1], directory.get(entry[0]), layer));
        }
      }
    }
  }

  /** Follows every link, within the image. */
  find(path: string): File | 'loop' | undefined {
    const found = this.#resolve(path);
    if (found?.node === 'loop') return 'loop';
    return found && isFile(found.node) ? { path: found.path, node: found.node } : undefined;
  }

  names(directory: string): string[] {
    const node = this.#resolve(directory)?.node;
    return node instanceof Map ? [...node.keys()] : [];
  }

  binaries(): File[] {
    const files: File[] = [];
    const pending: [string, Directory][] = [['', this.#root]];
    for (let next; (next = pending.pop());) {
      const [path, directory] = next;
      directory.forEach((node, name) => {
        if (node instanceof Map) pending.push([`${path}/${name}`, node]);
        else if (node.type === 'file' && node.binary) files.push({ path: `${path}/${name}`, node });
      });
    }
    return files.sort((a, b) => (a.path < b.path ? -1 : 1));
  }

  #nodeFor(item: Item, existing: Node | undefined, layer: number): Node {
    switch (item.type) {
      case 'directory':
        return existing instanceof Map ? existing : new Map();
      case 'file':
        if (item.binary && existing && isFile(existing) && isDeepStrictEqual(existing.binary, item.binary)) {
          return Object.assign(item, { layer, earlier: existing });
        }
        return item.binary || item.script ? Object.assign(item, { layer }) : PLAIN_EXECUTABLE;
      case 'symlink':
        return { type: 'symlink', target: item.target };
      case 'hardlink': {
        const parent = this.#resolve(posix.dirname(item.target))?.node;
        const target = parent instanceof Map ? parent.get(posix.basename(item.target)) : undefined;
        if (target && !(target instanceof Map)) return target;
        throw invalidImage(`A layer has a hard link to ${item.target}, which is not a file in the image.`);
      }
    }
  }

  /** A layer that replaces a link with a directory must not empty what the link pointed at. */
  #literalDirectory(path: string): Directory | undefined {
    let node: Node | undefined = this.#root;
    for (const name of path.split('/').filter(Boolean)) node = node instanceof Map ? node.get(name) : undefined;
    return node instanceof Map ? node : undefined;
  }

  #resolve(path: string, { create = false } = {}): { path: string; node: Node | 'loop' } | undefined {
    const pending = path.split('/').reverse();
    const trail: { name: string; node: Node }[] = [];
    let links = 0;
    for (let name; (name = pending.pop()) !== undefined;) {
      const parent = trail.at(-1)?.node ?? this.#root;
      if (!(parent instanceof Map)) return undefined;
      if (name === '..') trail.pop();
      if (name === '' || name === '.' || name === '..') continue;

      let node = parent.get(name);
      if (create && (!node || isFile(node))) parent.set(name, (node = new Map()));
      if (!node) return undefined;
      if (node instanceof Map || node.type === 'file') {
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

function isFile(node: Node): node is FileNode {
  return !(node instanceof Map) && node.type === 'file';
}
