import { posix } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { invalidImage } from '../../../formats/image-failure.ts';
import { fitsPattern, UNKNOWN } from '../../../formats/shell/patterns.ts';
import { followLinks } from '../../../formats/symlinks.ts';
import { Directory } from './directory.ts';
import type { Access, Item, LayerScan, Page } from './scan.ts';
import type { Content } from './sniff.ts';

export const MAX_MATCHES = 64;

export interface FileNode extends Content {
  type: 'file';
  executable: boolean;
  access?: Access;
  /** What `setcap` wrote, in hexadecimal. */
  capabilities?: string;
  /** The index of the layer that added it. */
  layer: number;
  /** What it replaced, if that may have had the same content: a change of mode or owner stores a file anew. */
  earlier?: FileNode;
}

type Node = Directory<Node> | FileNode | { type: 'symlink'; target: string };

/** A file under its real path, with no link left in it. Hard links share a node. */
export interface File {
  path: string;
  node: FileNode;
}

/** An image's file system as a container would see it. */
export class FileTree {
  readonly #root = new Directory<Node>();

  apply(scan: LayerScan, layer: number): void {
    // Whiteouts hide only what lies below, wherever they stand in the archive.
    for (const path of scan.emptied) this.#literalDirectory(path)?.clear();
    for (const path of scan.removed) this.#literalDirectory(posix.dirname(path))?.delete(posix.basename(path));
    const plain: FileNode = { type: 'file', executable: false, layer };
    for (const page of scan.pages) {
      for (const [path, entries] of JSON.parse(page.toString()) as Page) {
        const directory = this.#directoryToWrite(path);
        for (const entry of entries) {
          if (typeof entry === 'string') directory.addPlain(entry, plain);
          else directory.set(entry[0], this.#nodeFor(directory, ...entry, layer));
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

  documentAt(path: string): Content['document'] {
    const file = this.find(path);
    return typeof file === 'object' ? file.node.document : undefined;
  }

  names(directory: string): string[] {
    return this.#directoryAt(directory)?.names() ?? [];
  }

  /** The paths that fit a pattern, in which `*` and whatever is unknown stand for any part of a name. */
  glob(pattern: string): string[] {
    let paths = [''];
    for (const part of pattern.split('/').filter(Boolean)) {
      const namesIn = (path: string): string[] =>
        part.includes('*') || part.includes(UNKNOWN)
          ? this.names(path).filter((name) => fitsPattern(name, part))
          : [part];
      paths = paths.flatMap((path) => namesIn(path).map((name) => `${path}/${name}`)).slice(0, MAX_MATCHES);
    }
    return paths;
  }

  /** The real path of a directory. */
  findDirectory(path: string): string | undefined {
    const found = this.#resolve(path);
    return found?.node !== 'loop' && found?.node.type === 'directory' ? found.path : undefined;
  }

  accessOf(directory: string): Access | undefined {
    return this.#directoryAt(directory)?.access;
  }

  /** Machine code, and the scripts, archives and documents that were read. */
  examined(): File[] {
    const files: File[] = [];
    this.#forEachNotable((node, directory, name) => {
      if (node.type === 'file' && (node.binary ?? node.script?.text ?? node.document ?? node.jar))
        files.push({ path: `${directory}/${name}`, node });
    });
    return files.sort((a, b) => (a.path < b.path ? -1 : 1));
  }

  /** The paths of the symbolic links. */
  links(): string[] {
    const paths: string[] = [];
    this.#forEachNotable((node, directory, name) => node.type === 'symlink' && paths.push(`${directory}/${name}`));
    return paths;
  }

  /** Where each symbolic link points, by its path. */
  linkTargets(): Map<string, string> {
    const targets = new Map<string, string>();
    this.#forEachNotable(
      (node, directory, name) => node.type === 'symlink' && targets.set(`${directory}/${name}`, node.target),
    );
    return targets;
  }

  #forEachNotable(visit: (node: Node, directory: string, name: string) => void): void {
    const pending: [string, Directory<Node>][] = [['', this.#root]];
    for (let next; (next = pending.pop());) {
      const [path, directory] = next;
      directory.forEachNotable((node, name) => {
        if (node.type === 'directory') pending.push([`${path}/${name}`, node]);
        else visit(node, path, name);
      });
    }
  }

  #nodeFor(directory: Directory<Node>, name: string, item: Item, layer: number): Node {
    const isSuspect = item.type === 'file' && item.kind !== undefined && item.kind !== 'text' && item.kind !== 'data';
    const existing = isSuspect ? directory.get(name) : directory.getNotable(name);
    switch (item.type) {
      case 'directory':
        return Object.assign(existing?.type === 'directory' ? existing : new Directory<Node>(), {
          access: item.access,
        });
      case 'file': {
        const mayBeSame = existing?.type === 'file' && isDeepStrictEqual(existing.binary, item.binary);
        return Object.assign(item, mayBeSame && (item.binary || isSuspect) ? { layer, earlier: existing } : { layer });
      }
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
      if (node?.type !== 'directory') directory.set(name, (node = new Directory<Node>()));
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
    const found = followLinks<Directory<Node> | FileNode>(this.#root, path, (parent, name) => {
      let node = parent.get(name);
      if (create && (!node || node.type === 'file')) parent.set(name, (node = new Directory<Node>()));
      return node;
    });
    return found === 'loop' ? { path, node: found } : found;
  }
}

/** Not normalised, since ".." after a link leads out of the link's target. */
export function absolute(directory: string, path: string): string {
  return path.startsWith('/') ? path : `${directory}/${path}`;
}
