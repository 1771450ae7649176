import type { Rule } from './entry.ts';
import { escapeHex, formatRule } from './rule.ts';

export interface ExportFormat {
  directory: string;
  fileName: (rule: Rule) => string;
  /** How every file of ours begins. */
  signature: string;
  body: (rule: Rule) => string[];
  /** What loads the files now, without a reboot. */
  loadCommand: (directory: string, names: string[]) => string[];
}

/** binfmt.d(5) and update-binfmts(8). */
export const EXPORT_FORMATS = {
  systemd: {
    directory: '/etc/binfmt.d',
    fileName: ({ name }) => `${name}.conf`,
    signature: '# Written by multiarch-build binfmt export',
    body: (rule) => [formatRule(rule)],
    loadCommand: (directory, names) => [
      '/usr/lib/systemd/systemd-binfmt',
      ...names.map((name) => `${directory}/${name}`),
    ],
  },
  debian: {
    directory: '/usr/share/binfmts',
    fileName: ({ name }) => name,
    signature: 'package multiarch-build',
    body: ({ interpreter, flags, offset, magic = '', mask, extension }) => [
      `interpreter ${interpreter}`,
      ...(extension === undefined ? [`magic ${escapeHex(magic)}`, `offset ${offset}`] : [`extension ${extension}`]),
      ...(mask ? [`mask ${escapeHex(mask)}`] : []),
      ...Object.entries({ credentials: 'C', fix_binary: 'F', preserve: 'P' }).map(
        ([key, flag]) => `${key} ${flags.includes(flag) ? 'yes' : 'no'}`,
      ),
    ],
    loadCommand: (directory) => ['update-binfmts', '--importdir', directory, '--import'],
  },
} satisfies Record<string, ExportFormat>;

export function exportText({ signature, body }: ExportFormat, rule: Rule): string {
  return [signature, ...body(rule), ''].join('\n');
}
