/**
 * A directory's entries. Nearly all files are plain and are never asked for, so their names stay joined by slashes,
 * as a scan gives them, until a look-up needs them. Half a million then cost megabytes, and next to no time.
 */
export class Directory<Node> {
  readonly type = 'directory';
  /** These take precedence over a joined name. */
  #entries?: Map<string, Node>;
  #joined = '';
  readonly #plain: Node;

  /** `plain` is the node that all plain files share. */
  constructor(plain: Node) {
    this.#plain = plain;
  }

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

  addPlain(joined: string): void {
    if (this.#entries) for (const name of joined.split('/')) this.#entries.delete(name);
    this.#joined += this.#joined ? `/${joined}` : joined;
  }

  delete(name: string): void {
    this.#all().delete(name);
  }

  clear(): void {
    this.#entries = undefined;
    this.#joined = '';
  }

  #all(): Map<string, Node> {
    const entries = (this.#entries ??= new Map<string, Node>());
    if (this.#joined)
      for (const name of this.#joined.split('/')) if (!entries.has(name)) entries.set(name, this.#plain);
    this.#joined = '';
    return entries;
  }
}
