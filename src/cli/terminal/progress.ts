import type { ProgressEvent } from '../../core/runtime/event.ts';
import { transcriptLine, writeWithoutQueueing } from '../../core/runtime/transcript.ts';
import { renderFinding } from './finding.ts';
import { styleFor } from './style.ts';

export interface Progress {
  show: (event: ProgressEvent) => void;
  close: () => void;
}

/** Progress on standard error: live on a terminal, plain lines elsewhere. Findings show in every mode. */
export async function createProgress(mode = 'auto'): Promise<Progress> {
  const stream = process.stderr;
  const style = styleFor(stream);
  const describe = (event: ProgressEvent): string =>
    event.type === 'finding' ? renderFinding(style, event.finding) : transcriptLine(event);
  const canRedraw = stream.isTTY && process.env.TERM !== 'dumb';
  if (canRedraw && (mode === 'auto' || mode === 'tty')) {
    const { createLiveProgress } = await import('./live.ts');
    return createLiveProgress(stream, describe);
  }
  writeWithoutQueueing(stream);
  if (mode === 'rawjson') {
    const format = (await import('./rawjson.ts')).createRawjson();
    return { show: (event) => void stream.write(`${format(event)}\n`), close() {} };
  }
  const isQuiet = mode === 'quiet' || mode === 'none';
  return {
    show(event) {
      if (!isQuiet || event.type === 'finding') stream.write(`${describe(event)}\n`);
    },
    close() {},
  };
}
