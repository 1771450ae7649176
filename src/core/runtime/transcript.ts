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
