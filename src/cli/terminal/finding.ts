import type { Finding } from '../../core/runtime/finding.ts';
import { plainText } from '../../core/runtime/format.ts';
import { wrap, type Style } from './style.ts';

export function renderFinding(style: Style, finding: Finding): string {
  const { code, severity, message, fix, target, platform, location, step, output } = finding;
  const paint = { error: style.red, warning: style.yellow, notice: style.cyan }[severity];
  const subject = [target, platform, location && `${location.file}:${location.line}`].filter(Boolean).join(', ');
  const paragraph = (text: string, label = ''): string =>
    `  ${style.bold(label)}${wrap(plainText(text), style.width, ' '.repeat(2 + label.length))}`;
  const quote = (text: string): string => plainText(text.trimEnd()).replace(/^/gm, style.dim('  | '));
  return [
    `${style.bold(paint(severity))} ${style.dim(`[${code}]`)} ${plainText(subject)}`.trimEnd(),
    paragraph(message),
    step && !message.includes(step) && paragraph(step, 'step: '),
    output && quote(output),
    fix && paragraph(fix, 'fix: '),
  ]
    .filter(Boolean)
    .join('\n');
}
