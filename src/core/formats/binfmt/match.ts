import type { Entry, Instance, Rule } from './entry.ts';

/** How much of a file the kernel looks at. It was 128 before Linux 5.1. */
export const HEADER_SIZE = 256;

export interface ExecutedFile {
  /** As given to execve. */
  path: string;
  header: Uint8Array;
}

/** The entry that the kernel would run the file with: the newest that is enabled and matches. */
export function pickHandler({ state, entries }: Instance, file: ExecutedFile): Entry | undefined {
  return state === 'enabled' ? entries.find((entry) => entry.enabled && matches(entry, file)) : undefined;
}

export function matches({ extension, offset = 0, magic, mask }: Rule, { path, header }: ExecutedFile): boolean {
  if (extension !== undefined) return path.includes('.') && path.slice(path.lastIndexOf('.') + 1) === extension;
  if (magic === undefined) return false;
  const bits = Buffer.from(mask ?? '', 'hex');
  // The kernel pads a short file with zeros.
  return Buffer.from(magic, 'hex').every(
    (byte, index) => ((byte ^ (header[offset + index] ?? 0)) & (bits[index] ?? 0xff)) === 0,
  );
}
