import { describeMethod, listFetchTimes } from '../../core/commands/run/heavy-steps.ts';
import type { BuildReport } from '../../core/commands/run/results.ts';
import { formatSeconds, plainText } from '../../core/runtime/format.ts';
import { wrap, type Style } from './style.ts';

/** Each step as it was written, then how it ran for each platform, and why. */
export function renderHeavySteps(
  style: Style,
  report: Pick<BuildReport, 'heavySteps' | 'fetchSeconds'>,
  target?: string,
): string {
  const { heavySteps = [] } = report;
  if (heavySteps.length === 0) return '';
  const lines = heavySteps
    .toSorted((a, b) => a.line - b.line)
    .flatMap((heavy, index, all) => {
      const { line, step, platform, seconds, reason } = heavy;
      const time = seconds === undefined ? '' : ` in ${formatSeconds(seconds)}`;
      const next = all[index + 1];
      const why = wrap(plainText(reason), style.width - 8).replace(/^/gm, ' '.repeat(8));
      return [
        ...(all[index - 1]?.line === line
          ? []
          : [`${String(line).padStart(4)}  ${plainText(step)}`.slice(0, style.width)]),
        `      ${platform}: ${plainText(describeMethod(heavy))}${time}`,
        ...(next?.line === line && next.reason === reason ? [] : [style.dim(why)]),
      ];
    });
  const title = target ? `Heavy steps of ${plainText(target)}` : 'Heavy steps';
  const fetching = listFetchTimes(report.fetchSeconds);
  return [style.dim(title), ...lines, ...(fetching ? [`      Fetched to lend: ${fetching}`] : [])].join('\n');
}
