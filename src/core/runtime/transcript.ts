import type { BuildStep, ProgressEvent } from './event.ts';
import { formatSeconds, plainText } from './format.ts';

/** The line that stands for an event in a plain log. Findings are left to the adapters. */
export function transcriptLine(event: Exclude<ProgressEvent, { type: 'finding' }>): string {
  switch (event.type) {
    case 'status':
      return plainText(`${event.phase.padEnd(8)} ${event.message}`);
    case 'step':
      return plainText(`#${event.step.id} ${describeStep(event.step)}`);
    case 'log':
      return plainText(`#${event.step.id} | ${event.line}`);
  }
}

function describeStep({ name, state, seconds }: BuildStep): string {
  if (state === 'running') return name;
  return `${state.toUpperCase()}${state === 'done' && seconds !== undefined ? ` ${formatSeconds(seconds)}` : ''}`;
}

/** Makes writes wait for a slow reader. Node would otherwise queue all of a noisy build's log in memory. */
export function writeWithoutQueueing(stream: NodeJS.WriteStream): void {
  (stream as { _handle?: { setBlocking?: (on: boolean) => void } })._handle?.setBlocking?.(true);
}
