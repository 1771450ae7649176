import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

const FLOOD_BYTES = 2 * 2 ** 20;
const SWEEP_BYTES = 16 * 2 ** 20;

/**
 * A flood of short-lived objects makes V8 grow its young generation, by over 100 MB in Node 24, for little gain in
 * speed. Call this only once one has begun: with a changed flag, Node's own modules load more slowly.
 */
export function keepYoungHeapSmall(): void {
  setFlagsFromString('--semi-space-growth-factor=1');
}

/** Told how much of a stream has been dealt with, it frees spent buffers, of which V8 would let 64 MB pile up. */
export function createSweeper(): (bytes: number) => void {
  let untilSweep = FLOOD_BYTES;
  let collectGarbage: (() => void) | undefined;
  return (bytes) => {
    if ((untilSweep -= bytes) > 0) return;
    untilSweep = SWEEP_BYTES;
    if (!collectGarbage) {
      keepYoungHeapSmall();
      setFlagsFromString('--expose-gc');
      collectGarbage = runInNewContext('gc') as () => void;
    }
    collectGarbage();
  };
}
