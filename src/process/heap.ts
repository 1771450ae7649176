import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

const WATCH_MILLISECONDS = 20;
const YOUNG_SPENT_BYTES = 8 * 2 ** 20;
const MOST_SPENT_BYTES = 40 * 2 ** 20;

type Collector = (options?: { type: 'minor' }) => void;

/**
 * Under a flood of log lines or layer entries, V8 grows its young generation by over 100 MB and lets 64 MB of spent
 * buffers pile up. This prevents both for the whole process, so it is for the CLI and the Action, never the library.
 */
export function keepHeapSmall(): void {
  let collectGarbage: Collector | undefined;
  let live: number | undefined;
  setInterval(() => {
    const used = usedBytes();
    live = Math.min(live ?? used, used);
    if (used - live < YOUNG_SPENT_BYTES) return;
    // Not sooner: with a changed flag, Node's own modules load more slowly.
    collectGarbage ??= takeOverHeap();
    // A minor collection costs a tenth as much, and frees most spent buffers.
    if (used - live < Math.max(MOST_SPENT_BYTES, live / 2)) return collectGarbage({ type: 'minor' });
    collectGarbage();
    live = usedBytes();
  }, WATCH_MILLISECONDS).unref();
}

function usedBytes(): number {
  const { used_heap_size: objects, external_memory: buffers } = getHeapStatistics();
  return objects + buffers;
}

function takeOverHeap(): Collector {
  setFlagsFromString('--semi-space-growth-factor=1');
  // Our heap is so small that V8 would collect all of it after every few buffers, and that threads only slow a scavenge.
  setFlagsFromString('--heap-growing-percent=500');
  setFlagsFromString('--no-parallel-scavenge');
  setFlagsFromString('--expose-gc');
  return runInNewContext('gc') as Collector;
}
