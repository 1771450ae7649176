import type { HandlerChanges } from '../../core/commands/binfmt.ts';
import type { DoctorReport } from '../../core/commands/doctor.ts';
import { plainText } from '../../core/runtime/format.ts';
import type { Report } from '../../core/runtime/report.ts';
import type { PlatformHealth } from '../../core/steps/host/host.ts';
import type { HandlerChoice, HandlerList } from '../../core/steps/host/inspect-handlers.ts';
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

export function renderHandlers(style: Style, { state, handlers }: HandlerList): string {
  if (handlers.length === 0) return state ? 'No handlers are registered.' : '';
  const rows = handlers.map((handler) => {
    const { name, enabled, hiddenBy, flags, interpreter, architectures, extension, magic } = handler;
    const status = !enabled ? 'disabled' : hiddenBy ? `hidden by ${hiddenBy}` : 'enabled';
    const files = architectures.join() || (extension === undefined ? `magic ${abridge(magic)}` : `*.${extension}`);
    return [name, status, files, flags || '-', interpreter].map(plainText);
  });
  return renderTable(style, ['NAME', 'STATE', 'MATCHES', 'FLAGS', 'INTERPRETER'], rows);
}

export function renderChoice(style: Style, { file, handler, reason }: HandlerChoice): string {
  if (!reason) return '';
  const answer = handler ? `${handler.name} (${handler.interpreter}, flags ${handler.flags || 'none'})` : 'no handler';
  return `${plainText(file)}: ${style.bold(plainText(answer))}\n${wrap(plainText(reason), style.width)}`;
}

export function renderChanges({ changes }: Report & HandlerChanges): string {
  return plainText(changes.join('\n'));
}

function abridge(hex = '?'): string {
  return hex.length > 12 ? `${hex.slice(0, 12)}…` : hex;
}
