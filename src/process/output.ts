/** Makes writes wait for a slow reader. Node would otherwise queue all of a noisy build's log in memory. */
export function writeWithoutQueueing(stream: NodeJS.WriteStream): void {
  (stream as { _handle?: { setBlocking?: (on: boolean) => void } })._handle?.setBlocking?.(true);
}
