import { createLogUpdate } from 'log-update';
import type { BuildStep, ProgressEvent } from '../../core/runtime/event.ts';
import { formatSeconds, plainText } from '../../core/runtime/format.ts';
import { styleFor, type Style } from './style.ts';

const FRAME_MILLISECONDS = 100;
const SPINNER = process.platform === 'win32' ? '-\\|/' : '⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏';

interface LiveStep extends BuildStep {
  startedAt: number;
  lastLine?: string;
}

/** A line for each platform, redrawn in place, below everything else that is said. */
export function createLiveProgress(
  stream: NodeJS.WriteStream,
  describe: (event: ProgressEvent) => string,
): { show: (event: ProgressEvent) => void; close: () => void } {
  const redraw = createLogUpdate(stream, { showCursor: true });
  const steps = new Map<number, LiveStep>();
  const draw = (): void => {
    if (steps.size > 0) redraw(renderBoard(styleFor(stream), [...steps.values()], Date.now()));
  };
  const timer = setInterval(draw, FRAME_MILLISECONDS).unref();
  const settle = (): void => {
    draw();
    redraw.done();
    steps.clear();
  };
  return {
    show(event) {
      if (event.type === 'step') {
        steps.set(event.step.id, { startedAt: Date.now(), ...steps.get(event.step.id), ...event.step });
      } else if (event.type === 'log') {
        const step = steps.get(event.step.id);
        if (step) step.lastLine = event.line;
      } else {
        // A status line ends an attempt. A warning may come in the middle of one.
        if (event.type === 'status' || event.finding.severity === 'error') settle();
        else redraw.clear();
        stream.write(`${describe(event)}\n`);
      }
    },
    close() {
      clearInterval(timer);
      settle();
    },
  };
}

function renderBoard(style: Style, steps: readonly LiveStep[], now: number): string {
  const platforms = [...new Set(steps.flatMap(({ platform }) => platform ?? []))].sort();
  const width = Math.max(0, ...platforms.map((platform) => platform.length));
  const shared = steps.filter(({ platform, state }) => !platform && state === 'running');
  const rows = platforms.map((name) => ({ name, own: steps.filter(({ platform }) => platform === name) }));
  // Until the export begins, a platform with nothing running may only be waiting for another's stage.
  const idle = steps.some(({ name }) => /^(\[\S+\] )?exporting /.test(name)) ? style.green('✓') : style.dim('·');
  return [...rows, ...(shared.length > 0 ? [{ name: '', own: shared }] : [])]
    .flatMap(({ name, own }) => renderRow(style, name.padEnd(width), own, { now, idle }))
    .join('\n');
}

function renderRow(
  style: Style,
  label: string,
  steps: readonly LiveStep[],
  { now, idle }: { now: number; idle: string },
): string[] {
  const fit = (text: string): string =>
    plainText(text)
      .replace(/\s/g, ' ')
      .slice(0, Math.max(0, style.width - label.length - 7));
  const shortName = ({ name }: LiveStep): string => name.replace(/^\[\S+\/[a-z]\S* |^\[\S+\/386\S* /, '[');
  const failed = steps.find(({ state }) => state === 'failed');
  if (failed) return [`  ${style.red('✗')} ${label}  ${fit(shortName(failed))}`];

  const running = steps.findLast(({ state }) => state === 'running');
  if (running) {
    const spinner = SPINNER[Math.floor(now / FRAME_MILLISECONDS) % SPINNER.length] ?? '';
    const line = `  ${style.cyan(spinner)} ${label}  ${fit(`${formatSeconds((now - running.startedAt) / 1000)} ${shortName(running)}`)}`;
    return running.lastLine ? [line, `    ${' '.repeat(label.length)}  ${style.dim(fit(running.lastLine))}`] : [line];
  }
  if (steps.some(({ state }) => state === 'canceled')) return [`  ${style.dim(`- ${label}  ${fit('stopped')}`)}`];
  const instructions = steps.filter(({ name }) => /\d\/\d+\] /.test(name));
  const cached = instructions.filter(({ state }) => state === 'cached').length;
  return [`  ${idle} ${label}  ${style.dim(fit(`${instructions.length} done, ${cached} from the cache`))}`];
}
