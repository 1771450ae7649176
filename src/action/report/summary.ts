import { summary } from '@actions/core';
import { messageOf } from '../../core/runtime/failure.ts';
import { isError, warning, type Finding } from '../../core/runtime/finding.ts';
import { plainText } from '../../core/runtime/format.ts';
import { annotate } from './log.ts';
import type { Outcome, Table } from './outcome.ts';

/** The runner drops a summary of more than 1 MiB, and fails to show any of it. */
const LIMIT_BYTES = 900_000;

// The spellings under which the runner, too, looks for secrets before it uploads the summary.
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&apos;' };

export async function writeSummary(outcome: Outcome, findings: readonly Finding[]): Promise<void> {
  try {
    await summary.addRaw(renderSummary(outcome, findings), true).write();
  } catch (thrown) {
    const message = `The job summary was not written: ${messageOf(thrown)}`;
    annotate(warning({ code: 'summary-unwritable', message, fix: 'Set DOCKER_BUILD_SUMMARY=false to do without.' }));
  }
}

/** Each block is one line of HTML. Markdown resumes only after a blank line, so no text is ever read as Markdown. */
export function renderSummary(
  { headline, tables, facts = [], verbatim }: Outcome,
  findings: readonly Finding[],
): string {
  const blocks = [
    `<h3>${escape(headline)}</h3>`,
    ...findings.filter(isError).map(renderFinding),
    ...tables.map(renderTable),
    ...facts.map(([label, value]) => `<p><b>${escape(label)}:</b> ${escape(value)}</p>`),
    ...(verbatim ? [`<div>${preformatted(verbatim)}</div>`] : []),
    ...findings.filter((finding) => !isError(finding)).map(renderFinding),
  ];
  return withinLimit(blocks).join('\n');
}

// Whole blocks are left out, since the runner would not recognise half a secret.
function withinLimit(blocks: string[]): string[] {
  let room = LIMIT_BYTES;
  const kept = blocks.filter((block) => {
    const fits = Buffer.byteLength(block) < room;
    if (fits) room -= Buffer.byteLength(block) + 1;
    return fits;
  });
  return kept.length < blocks.length ? [...kept, '<p>The rest is too long to show here. It is in the log.</p>'] : kept;
}

function renderTable({ header, rows }: Table): string {
  const row = (tag: string, cells: string[]): string =>
    `<tr>${cells.map((cell) => `<${tag}>${escape(cell)}</${tag}>`).join('')}</tr>`;
  return `<table>${row('th', header)}${rows.map((cells) => row('td', cells)).join('')}</table>`;
}

function renderFinding({ severity, code, message, fix, platform, location, step, output }: Finding): string {
  const subject = [platform, location && `${location.file}:${location.line}`].filter(Boolean).join(', ');
  const lines = [
    `<b>${severity}</b> <code>${code}</code> ${escape(subject)}`.trimEnd(),
    prose(message),
    step && !message.includes(step) && `Step: <code>${escape(step)}</code>`,
    fix && `Fix: ${prose(fix)}`,
  ];
  return `<blockquote>${lines.filter(Boolean).join('<br>')}${output ? preformatted(output) : ''}</blockquote>`;
}

/** The backticks stay, since they may be part of a file's name. */
function prose(text: string): string {
  return escape(text).replace(/`([^`]+)`/g, '`<code>$1</code>`');
}

function preformatted(text: string): string {
  return `<pre>${escape(text.trimEnd())}</pre>`;
}

function escape(text: string): string {
  return plainText(text)
    .replace(/[&<>"']/g, (character) => ENTITIES[character] ?? '')
    .replaceAll('\n', '&#10;');
}
