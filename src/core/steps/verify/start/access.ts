import { posix } from 'node:path';
import type { Access } from '../layers/scan.ts';
import type { File, FileTree } from '../layers/tree.ts';
import type { User } from './process-state.ts';

const READ = 4;
const EXECUTE = 1;

/** Resolves `USER` as a runtime does. For root there is no `user`, and `fault` follows the instruction in a sentence. */
export function findUser(tree: FileTree, spec: string): { user?: User; fault?: string } {
  const rowsOf = (path: string): string[][] =>
    (tree.documentAt(path)?.text ?? '').split('\n').map((row) => row.trim().split(':'));
  const idOf = (rows: string[][], name: string): number => Number(rows.find(([each]) => each === name)?.[2] ?? name);
  const unlisted = (what: string, path: string): { fault?: string } =>
    tree.find(path) && !tree.documentAt(path) ? {} : { fault: `names ${what} that is not in ${path}` };
  const [name, group] = spec.split(':');
  const [users, groups] = [rowsOf('/etc/passwd'), rowsOf('/etc/group')];
  const uid = name ? idOf(users, name) : 0;
  if (Number.isNaN(uid)) return unlisted('a user', '/etc/passwd');
  if (group && Number.isNaN(idOf(groups, group))) return unlisted('a group', '/etc/group');
  if (uid === 0) return {};
  const [login, , , primary = '0'] = users.find((row) => row[0] === name) ?? users.find((row) => row[2] === name) ?? [];
  const memberships = groups.filter((row) => login && row[3]?.split(',').includes(login)).map((row) => Number(row[2]));
  return { user: { uid, groups: group ? [idOf(groups, group)] : [Number(primary), ...memberships] } };
}

/** Why the user may not execute a file, or read it, as words that follow "which". */
export function denial(
  tree: FileTree,
  { path, node }: File,
  user: User | undefined,
  use: 'read' | 'execute',
): string | undefined {
  if (!user) return undefined;
  const refuse = (access: Access, what: string): string =>
    `user ${user.uid} may not ${use}: ${what} has mode ${access.mode.toString(8)} and owner ${access.uid}:${access.gid}`;
  if (node.access && !permits(node.access, user, use === 'read' ? READ : EXECUTE)) return refuse(node.access, 'it');
  for (let directory = posix.dirname(path); directory !== '/'; directory = posix.dirname(directory)) {
    const access = tree.accessOf(directory);
    if (access && !permits(access, user, EXECUTE)) return refuse(access, directory);
  }
  return undefined;
}

function permits({ mode, uid, gid }: Access, user: User, bit: number): boolean {
  const shift = user.uid === uid ? 6 : user.groups.includes(gid) ? 3 : 0;
  return ((mode >> shift) & bit) !== 0;
}
