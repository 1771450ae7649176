import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

const WATCH_MILLISECONDS = 50;
const MOST_SPENT_BYTES = 16 * 2 ** 20;

/**
 * Under a flood of log lines or layer entries, V8 grows its young generation by over 100 MB and lets 64 MB of spent
 * buffers pile up. This prevents both for the whole process, so it is for the CLI and the Action, never the library.
 */
export function keepHeapSmall(): void {
  let collectGarbage: (() => void) | undefined;
  let live: number | undefined;
  setInterval(() => {
    const used = usedBytes();
    live = Math.min(live ?? used, used);
    if (used - live < Math.max(MOST_SPENT_BYTES, live / 2)) return;
    // Not sooner: with a changed flag, Node's own modules load more slowly.
    collectGarbage ??= takeOverHeap();
    collectGarbage();
    live = usedBytes();
  }, WATCH_MILLISECONDS).unref();
}

function usedBytes(): number {
  const { used_heap_size: objects, external_memory: buffers } = getHeapStatistics();
  return objects + buffers;
}

function takeOverHeap(): () => void {
  setFlagsFromString('--semi-space-growth-factor=1');
  setFlagsFromString('--expose-gc');
  return runInNewContext('gc') as () => void;
}
