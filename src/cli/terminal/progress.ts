import type { ProgressEvent } from '../../core/report/event.ts';
import { transcriptLine } from '../../core/report/transcript.ts';
import { renderFinding } from './finding.ts';
import { styleFor } from './style.ts';

export interface Progress {
  show: (event: ProgressEvent) => void;
  close: () => void;
}

export function createProgress(mode = 'auto'): Promise<Progress> {
  const style = styleFor(process.stderr);
  const show = (event: ProgressEvent): void => {
    if (event.type === 'finding') process.stderr.write(`${renderFinding(style, event.finding)}\n`);
    else if (mode !== 'quiet') process.stderr.write(`${transcriptLine(event)}\n`);
  };
  return Promise.resolve({ show, close: () => {} });
}
