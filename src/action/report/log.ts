import { error, info, notice, warning } from '@actions/core';
import type { ProgressEvent } from '../../core/runtime/event.ts';
import type { Finding } from '../../core/runtime/finding.ts';
import { plainText } from '../../core/runtime/format.ts';
import { transcriptLine } from '../../core/runtime/transcript.ts';
import type { Outcome, Table } from './outcome.ts';

/** Progress as plain lines, and findings as annotations. `locate` gives a Dockerfile's path in the repository. */
export function createLog(locate: (file: string) => string | undefined): (event: ProgressEvent) => void {
  return (event) => {
    if (event.type === 'finding')
      annotate(event.finding, event.finding.location && locate(event.finding.location.file));
    else info(transcriptLine(event));
  };
}

export function annotate(finding: Finding, file?: string): void {
  const { severity, code, platform, location, output } = finding;
  const title = plainText(platform ? `${code} (${platform})` : code);
  ({ error, warning, notice })[severity](describeFinding(finding), {
    title,
    ...(file && { file, startLine: location?.line }),
  });
  // GitHub cuts a long annotation short, so the output follows it.
  if (output) info(plainText(output.trimEnd()).replace(/^/gm, '  | '));
}

export function logOutcome({ headline, tables, facts = [], verbatim }: Outcome): void {
  const blocks = [headline, ...tables.map(align), facts.map((fact) => fact.join(': ')).join('\n'), verbatim];
  info(plainText(`\n${blocks.filter(Boolean).join('\n\n')}`));
}

// The log shows an annotation's message without its title and place.
function describeFinding({ message, target, platform, location, step, fix }: Finding): string {
  const subject = [
    target,
    location && `${location.file}:${location.line}`,
    platform && !message.includes(platform) && platform,
  ];
  const lines = [
    [...subject, message].filter(Boolean).join(': '),
    step && !message.includes(step) && `Step: ${step}`,
    fix && `Fix: ${fix}`,
  ];
  return plainText(lines.filter(Boolean).join('\n'));
}

function align({ header, rows }: Table): string {
  const lines = [header, ...rows];
  const widths = header.map((_, column) => Math.max(...lines.map((line) => line[column]?.length ?? 0)));
  return lines
    .map((line) =>
      line
        .map((cell, column) => cell.padEnd(widths[column] ?? 0))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}
