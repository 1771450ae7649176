import { constants } from 'node:fs';
import { access, opendir, readFile, writeFile } from 'node:fs/promises';
import { MOUNT_POINT, parseInstance, type Instance } from '../../formats/binfmt/entry.ts';
import { succeeds } from '../../runtime/promises.ts';

/** One write to a file of binfmt_misc: a rule to `register`, or 1, 0 or -1 to an entry or to `status`. */
export interface Write {
  file: string;
  text: string;
}

/** This machine's handlers. */
export async function readInstance(): Promise<Instance> {
  const names = await listNewestFirst();
  const read = async (name: string): Promise<[string, string]> => [name, await readQuietly(`${MOUNT_POINT}/${name}`)];
  const files = new Map(await Promise.all(names.map(read)));
  return parseInstance(files, files.has('status') ? '' : await readQuietly('/proc/filesystems'));
}

export function mayWriteInstance(): Promise<boolean> {
  return succeeds(access(`${MOUNT_POINT}/register`, constants.W_OK));
}

export async function writeInstance({ file, text }: Write): Promise<void> {
  await writeFile(`${MOUNT_POINT}/${file}`, text, { flag: constants.O_WRONLY });
}

/** `readdir` would sort away the order that decides between handlers. Listing also triggers systemd's automount. */
async function listNewestFirst(): Promise<string[]> {
  const names: string[] = [];
  for await (const { name } of await opendir(MOUNT_POINT).catch(() => [])) names.push(name);
  return names.filter((name) => name !== 'register');
}

/** Files under /proc come and go; one that is missing reads as empty. */
export function readQuietly(path: string): Promise<string> {
  return readFile(path, 'utf8').catch(() => '');
}
