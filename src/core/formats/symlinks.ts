/** The kernel's limit. */
const MAX_LINKS = 40;

export interface Symlink {
  type: 'symlink';
  target: string;
}

/**
 * Walks a path from `root` as the kernel does in a chroot: neither a link nor ".." leads out of it.
 * `lookUp` gives what a name stands for in its parent. The path that is returned has no link left in it.
 */
export function followLinks<Node extends { type: 'file' | 'directory' }>(
  root: Node,
  path: string,
  lookUp: (directory: Node & { type: 'directory' }, name: string) => Node | Symlink | undefined,
): { path: string; node: Node } | 'loop' | undefined {
  const pending = path.split('/').reverse();
  const trail: { name: string; node: Node }[] = [];
  let links = 0;
  for (let name; (name = pending.pop()) !== undefined;) {
    const parent = trail.at(-1)?.node ?? root;
    if (parent.type !== 'directory') return undefined;
    if (name === '..') trail.pop();
    if (name === '' || name === '.' || name === '..') continue;

    const node = lookUp(parent as Node & { type: 'directory' }, name);
    if (!node) return undefined;
    if (node.type !== 'symlink') {
      trail.push({ name, node });
      continue;
    }
    if (++links > MAX_LINKS) return 'loop';
    if (node.target.startsWith('/')) trail.length = 0;
    pending.push(...node.target.split('/').reverse());
  }
  return { path: `/${trail.map(({ name }) => name).join('/')}`, node: trail.at(-1)?.node ?? root };
}
