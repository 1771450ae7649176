import type { Access } from './scan.ts';

interface Plain<Node> {
  joined: string;
  node: Node;
  below?: Plain<Node>;
}

/**
 * A directory's entries. Nearly all files are plain and are never asked for, so their names stay joined by slashes,
 * as a scan gives them, until a look-up needs them. Half a million then cost megabytes, and next to no time.
 */
export class Directory<Node> {
  readonly type = 'directory';
  access?: Access;
  /** These take precedence over a joined name. */
  #entries?: Map<string, Node>;
  /** The plain files of the last layer that added any, the node that they share, and those of the layers below. */
  #plain?: Plain<Node>;

  get(name: string): Node | undefined {
    return this.getNotable(name) ?? this.#all().get(name);
  }

  /** Like `get`, but may overlook a plain file. */
  getNotable(name: string): Node | undefined {
    return this.#entries?.get(name);
  }

  forEachNotable(visit: (node: Node, name: string) => void): void {
    this.#entries?.forEach(visit);
  }

  names(): string[] {
    return [...this.#all().keys()];
  }

  set(name: string, node: Node): void {
    (this.#entries ??= new Map()).set(name, node);
  }

  addPlain(joined: string, node: Node): void {
    if (this.#entries) for (const name of joined.split('/')) this.#entries.delete(name);
    if (this.#plain?.node === node) this.#plain.joined += `/${joined}`;
    else this.#plain = { joined, node, below: this.#plain };
  }

  delete(name: string): void {
    this.#all().delete(name);
  }

  clear(): void {
    this.#entries = undefined;
    this.#plain = undefined;
  }

  #all(): Map<string, Node> {
    const entries = (this.#entries ??= new Map<string, Node>());
    for (; this.#plain; this.#plain = this.#plain.below) {
      for (const name of this.#plain.joined.split('/')) if (!entries.has(name)) entries.set(name, this.#plain.node);
    }
    return entries;
  }
}
