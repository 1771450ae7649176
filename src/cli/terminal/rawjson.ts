import { digestOf } from '../../core/formats/oci/oci.ts';
import type { BuildStep, ProgressEvent } from '../../core/runtime/event.ts';

/**
 * Writes events as BuildKit's SolveStatus, one to a line, for programs that read buildx's `--progress rawjson`.
 * They are made from our events, not passed through, so that secrets stay hidden and our own steps show too.
 */
export function createRawjson(): (event: ProgressEvent) => string {
  const startTimes = new Map<number, string>();
  let statusCount = 0;

  function vertexOf({ id, name, state }: BuildStep, now: string): object {
    if (!startTimes.has(id)) startTimes.set(id, now);
    return {
      digest: digestOf(`step ${id}`),
      name,
      started: startTimes.get(id),
      ...(state !== 'running' && { completed: now }),
      ...(state === 'cached' && { cached: true }),
      ...(state === 'failed' && { error: 'failed' }),
      ...(state === 'canceled' && { error: 'context canceled' }),
    };
  }

  function statusOf(event: ProgressEvent, now: string): object {
    if (event.type === 'step') return { vertexes: [vertexOf(event.step, now)] };
    if (event.type === 'log') {
      const vertex = digestOf(`step ${event.step.id}`);
      return { logs: [{ vertex, stream: 1, data: base64(`${event.line}\n`), timestamp: now }] };
    }
    const own = { digest: digestOf(`status ${++statusCount}`), started: now, completed: now };
    if (event.type === 'status') return { vertexes: [{ ...own, name: `[${event.phase}] ${event.message}` }] };
    const { severity, code, message, output, fix } = event.finding;
    const vertex = { ...own, name: `[${severity}] ${code}`, ...(severity === 'error' && { error: message }) };
    const detail = [output, fix].flatMap((text) => (text ? base64(text) : []));
    return { vertexes: [vertex], warnings: [{ vertex: own.digest, level: 1, short: base64(message), detail }] };
  }

  return (event) => JSON.stringify(statusOf(event, new Date().toISOString()));
}

function base64(text: string): string {
  return Buffer.from(text).toString('base64');
}
