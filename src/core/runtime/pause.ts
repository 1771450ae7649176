import { setImmediate } from 'node:timers/promises';

/** Lets a signal in during a long computation, and ends the computation if one came. */
export async function pause(signal?: AbortSignal): Promise<void> {
  await setImmediate();
  signal?.throwIfAborted();
}
