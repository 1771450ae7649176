import { setFlagsFromString } from 'node:v8';

/**
 * V8 counts the buffers of a stream against the limit of our small heap, and so marks the whole heap again for every few
 * megabytes of a layer. That is a quarter of the CPU time of a promotion. The setting holds for the whole process, so it
 * is for the CLI and the Action to make, and never for the library.
 */
export function collectGarbageLessOften(): void {
  setFlagsFromString('--heap-growing-percent=400');
}
