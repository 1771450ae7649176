import type { BakeReport } from '../../core/commands/bake.ts';
import type { MergeReport, PublishResult, TargetResult } from '../../core/commands/run/results.ts';
import { plainText, shortDigest } from '../../core/runtime/format.ts';
import { countOf } from '../../core/runtime/text.ts';
import { renderHeavySteps } from './heavy-steps.ts';
import { paragraphs, published, renderCommands, renderEmulatedSteps, renderMerge, renderRollback } from './image.ts';
import { wrap, type Style } from './style.ts';
import { renderTable } from './table.ts';

type Targets = Record<string, PublishResult & Partial<TargetResult>>;

export function renderBake(style: Style, report: BakeReport): string {
  const targets = Object.values(report.targets);
  if (targets.some(({ outputs }) => outputs.includes('-'))) return '';
  if (!report.ok) return renderRollback(style, report);
  // What `--print` prints is for programs, and JSON has no control characters.
  if (targets.length === 0) return report.printed?.trimEnd() ?? '';
  const answer = plainText(report.printed?.trimEnd() ?? '');
  if (answer && !targets.some(({ verified }) => verified)) return answer;
  return paragraphs(answer, renderTargets(style, report));
}

/** For `merge` and `promote`. */
export function renderPublished(style: Style, { targets, ...report }: MergeReport): string {
  return report.ok && targets ? renderTargets(style, { ...report, targets }) : renderMerge(style, report);
}

function renderTargets(
  style: Style,
  report: Pick<PublishResult, 'tags' | 'commands' | 'rollback'> & { targets: Targets; part?: string },
): string {
  const targets = Object.values(report.targets);
  const table = renderTable(
    style,
    ['TARGET', 'PLATFORMS', ...(report.commands ? [] : ['DIGEST'])],
    Object.entries(report.targets).map(([name, { platforms, digest }]) => [
      plainText(name),
      platforms.map(({ platform }) => plainText(platform)).join(', '),
      ...(report.commands ? [] : [digest ? shortDigest(digest) : 'cache only']),
    ]),
  );
  const heavySteps = Object.entries(report.targets).map(([name, target]) => renderHeavySteps(style, target, name));
  if (report.commands) return paragraphs(table, ...heavySteps, renderCommands(style, report));

  const verified = targets.filter((target) => target.verified);
  const depth = verified[0]?.verified === 'files' ? 'the manifests and files' : 'the manifests, but not the files,';
  const kept = [
    ...targets.flatMap(published),
    ...(report.part ? [`Wrote ${report.part}, for \`multiarch-build merge\``] : []),
    ...Object.entries(report.targets).flatMap(([name, { loaded }]) => (loaded ? `Loaded ${name} into Docker` : [])),
    ...targets.flatMap(({ outputs = [] }) => outputs.map((path) => `Wrote ${path}`)),
  ];
  // A step that targets share ran once.
  const emulated = new Map(
    targets
      .flatMap(({ emulatedSteps = [], heavySteps = [] }) => (heavySteps.length > 0 ? [] : emulatedSteps))
      .map((step) => [JSON.stringify(step), step]),
  );
  const advice = 'No image was kept. Add `--push` or `--load`, and they come from the cache.';
  const outcome = [
    ...(verified.length > 0 ? [`${style.green('Verified')} ${depth} of ${countOf(verified.length, 'target')}`] : []),
    ...(kept.length > 0 ? kept.map(plainText) : [wrap(advice, style.width)]),
  ];
  return paragraphs(
    table,
    ...heavySteps,
    renderEmulatedSteps(style, { emulatedSteps: [...emulated.values()] }),
    targets.some((target) => target.verified ?? target.skipped) ? outcome.join('\n') : '',
    renderRollback(style, report),
  );
}
