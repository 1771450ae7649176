import type { DoctorReport, PlatformHealth } from '../../core/host/doctor.ts';
import { plainText } from '../../core/report/format.ts';
import { wrap, type Style } from './style.ts';
import { renderTable } from './table.ts';

export function renderDoctor(style: Style, { checks, platforms, ok }: DoctorReport): string {
  if (checks.length === 0) return '';
  const marks = { ok: style.green('✓'), warning: style.yellow('!'), error: style.red('✗'), unknown: style.dim('-') };
  const width = Math.max(...checks.map(({ name }) => name.length));
  const checklist = checks.map(
    ({ name, status, detail }) =>
      `${marks[status]} ${name.padEnd(width)}  ${wrap(plainText(detail), style.width, ' '.repeat(width + 4))}`,
  );
  const verdict = ok ? style.green('Ready to build.') : style.red('Not ready to build.');
  return [checklist.join('\n'), renderPlatformHealth(style, platforms), verdict].join('\n\n');
}

export function renderPlatformHealth(style: Style, platforms: readonly PlatformHealth[]): string {
  if (platforms.length === 0) return '';
  const rows = platforms.map(({ platform, runs, handler, flags, qemuVersion, ran }) => [
    platform,
    runs === 'no' ? style.red(runs) : runs,
    ...[handler, flags, qemuVersion].map((cell) => plainText(cell || '-')),
    ran === undefined ? '-' : ran ? 'ran' : style.red('failed'),
  ]);
  return renderTable(style, ['PLATFORM', 'RUNS', 'HANDLER', 'FLAGS', 'QEMU', 'TEST'], rows);
}
