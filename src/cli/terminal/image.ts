import { describeBuilding } from '../../core/commands/run/heavy-steps.ts';
import type { BuildReport, ImageResult, MergeReport, PublishResult } from '../../core/commands/run/results.ts';
import { formatCommand, formatSeconds, formatSize, plainText, shortDigest } from '../../core/runtime/format.ts';
import { countOf } from '../../core/runtime/text.ts';
import { renderHeavySteps } from './heavy-steps.ts';
import { wrap, type Style } from './style.ts';
import { renderTable } from './table.ts';

const LISTED_STEPS = 10;

export function renderBuild(style: Style, report: BuildReport): string {
  if (!report.ok) return renderRollback(style, report);
  if (report.callOutput !== undefined) return plainText(report.callOutput.trimEnd());
  if (report.commands)
    return paragraphs(renderPlatforms(style, report), renderHeavySteps(style, report), renderCommands(style, report));
  const kept = [
    ...published(report),
    ...(report.part ? [`Wrote ${report.part}, for \`multiarch-build merge\``] : []),
    ...(report.loaded ? [`Loaded ${report.loaded.join(', ')} into Docker`] : []),
    ...report.outputs.map((path) => `Wrote ${path}`),
  ];
  const advice =
    'The image was not kept. Add `--push -t NAME`, `--load` or `-o type=oci,dest=FILE`, and it comes from the cache.';
  return paragraphs(
    renderPlatforms(style, report),
    renderHeavySteps(style, report) || renderEmulatedSteps(style, report),
    [renderVerdict(style, report), ...(kept.length > 0 ? kept.map(plainText) : [wrap(advice, style.width)])].join('\n'),
    renderRollback(style, report),
  );
}

export function renderMerge(style: Style, report: MergeReport): string {
  if (!report.ok) return renderRollback(style, report);
  const outcome = report.commands
    ? [renderCommands(style, report)]
    : [renderVerdict(style, report), ...published(report)];
  return paragraphs(renderPlatforms(style, report), outcome.join('\n'), renderRollback(style, report));
}

export function renderVerification(style: Style, report: ImageResult): string {
  return report.verified ? paragraphs(renderPlatforms(style, report), renderVerdict(style, report)) : '';
}

/** Columns that no platform has a value for are left out. */
function renderPlatforms(
  style: Style,
  { platforms, heavySteps }: ImageResult & Pick<BuildReport, 'heavySteps'>,
): string {
  const columns = Object.entries({
    PLATFORM: platforms.map(({ platform }) => plainText(platform)),
    DIGEST: platforms.map(({ digest }) => digest && shortDigest(digest)),
    SIZE: platforms.map(({ size }) => (size === undefined ? undefined : formatSize(size))),
    BUILT: platforms.map((platform) => describeBuilding(platform, heavySteps)),
  }).filter(([, cells]) => cells.some(Boolean));
  const rows = platforms.map((_, row) => columns.map(([, cells]) => cells[row] ?? ''));
  return renderTable(
    style,
    columns.map(([title]) => title),
    rows,
  );
}

function renderVerdict(style: Style, { platforms, verified, digest }: ImageResult): string {
  if (!verified) return `Skipped, because the image exists\n${style.dim(digest ?? '')}`;
  const depth = verified === 'files' ? 'the manifests and files' : 'the manifests, but not the files,';
  return `${style.green('Verified')} ${depth} of ${countOf(platforms.length, 'platform')}\n${style.dim(digest ?? '')}`;
}

export function published({ tags, pushed = [] }: PublishResult): string[] {
  if (tags.length === 0) return pushed.map((image) => `Pushed ${image}`);
  return tags.map(({ tag, moved }) => `${moved ? 'Tagged' : 'Kept'} ${tag}`);
}

export function renderRollback(style: Style, { rollback }: Pick<PublishResult, 'rollback'>): string {
  return rollback ? `${style.dim('To give the tags their previous images again:')}\n  ${plainText(rollback)}` : '';
}

export function renderEmulatedSteps(style: Style, { emulatedSteps }: Pick<BuildReport, 'emulatedSteps'>): string {
  if (emulatedSteps.length === 0) return '';
  const slowest = emulatedSteps.toSorted((a, b) => b.seconds - a.seconds);
  const lines = slowest.slice(0, LISTED_STEPS).map(({ platform, name, seconds }) => {
    const line = `${formatSeconds(seconds).padStart(7)}  ${platform.padEnd(14)} ${plainText(name.replace(/^\[[^\]]*\] /, ''))}`;
    return line.slice(0, style.width);
  });
  const rest = slowest.length - LISTED_STEPS;
  return [
    style.dim('Under emulation'),
    ...lines,
    ...(rest > 0 ? [`  and ${rest} quicker, all listed by --json`] : []),
  ].join('\n');
}

export function renderCommands(
  style: Style,
  { commands = [], tags }: Pick<PublishResult, 'commands' | 'tags'>,
): string {
  return [
    ...(commands.length > 0
      ? [style.dim('Would run:'), ...commands.map((command) => `  ${plainText(formatCommand(command))}`)]
      : []),
    style.dim(`Would then verify the image${tags.length > 0 ? ', and tag it as:' : '.'}`),
    ...tags.map(({ tag }) => `  ${tag}`),
  ].join('\n');
}

export function paragraphs(...texts: string[]): string {
  return texts.filter(Boolean).join('\n\n');
}
