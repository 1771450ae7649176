/** What is registered with binfmt_misc. It recognises files by `magic` or by `extension`. */
export interface Rule {
  name: string;
  interpreter: string;
  /** In the kernel's order: P keeps argv[0], O passes an open file, C keeps credentials, F opens the interpreter once. */
  flags: string;
  offset?: number;
  /** In hexadecimal, as is the mask. */
  magic?: string;
  mask?: string;
  /** Without its dot. */
  extension?: string;
}

export interface Entry extends Rule {
  enabled: boolean;
}

/** One binfmt_misc, as some mount namespace sees it. */
export interface Instance {
  /** `absent`: the kernel lacks it or has not loaded it. An `unmounted` one may still hold handlers, unseen. */
  state: 'absent' | 'unmounted' | 'disabled' | 'enabled';
  /** Newest first, which is the order in which the kernel tries them. */
  entries: Entry[];
}

export const MOUNT_POINT = '/proc/sys/fs/binfmt_misc';

export function findEntry({ entries }: Instance, name: string): Entry | undefined {
  return entries.find((entry) => entry.name === name);
}

/** From the files of the mount point in directory order, and /proc/filesystems. */
export function parseInstance(files: ReadonlyMap<string, string>, filesystems: string): Instance {
  const status = files.get('status');
  if (status === undefined) return { state: /\bbinfmt_misc$/m.test(filesystems) ? 'unmounted' : 'absent', entries: [] };
  return {
    state: status.startsWith('enabled') ? 'enabled' : 'disabled',
    entries: [...files]
      .filter(([, text]) => text.includes('\ninterpreter '))
      .map(([name, text]) => parseEntry(name, text)),
  };
}

/** Lines and flags that later kernels add are tolerated. */
export function parseEntry(name: string, text: string): Entry {
  // An interpreter's path may hold line breaks, so it runs up to the flags.
  const [, interpreter = '', flags = '', rest = ''] = /\ninterpreter (.*?)\nflags: ?([^\n]*)(.*)$/s.exec(text) ?? [];
  const entry = { name, enabled: text.startsWith('enabled'), interpreter, flags };
  const extension = /^\nextension \.(.*?)\n?$/s.exec(rest)?.[1];
  if (extension !== undefined) return { ...entry, extension };

  const [offset, magic, mask] = ['offset', 'magic', 'mask'].map(
    (field) => new RegExp(`^${field} ([0-9a-f]+)$`, 'm').exec(rest)?.[1],
  );
  return magic ? { ...entry, offset: Number(offset ?? 0), magic, ...(mask && { mask }) } : entry;
}
