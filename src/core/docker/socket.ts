import { once } from 'node:events';
import { get, type IncomingMessage } from 'node:http';
import type { Daemon } from './daemon.ts';

/**
 * Reads one of the API's endless answers until it holds the wanted text. It throws if the daemon has no Unix socket that we
 * may use. `docker events` would not do: behind a wrapper script, it outlives the signal that should end it.
 */
export async function readUntil(
  signal: AbortSignal,
  { address }: Daemon,
  path: string,
  wanted: string,
): Promise<string> {
  if (!address.startsWith('unix://')) throw new Error('The daemon has no Unix socket.');
  const request = get({ socketPath: address.slice('unix://'.length), path, agent: false, signal });
  const [response] = (await once(request, 'response')) as [IncomingMessage];
  // An abort is also an error of the response, where it is handled.
  request.on('error', () => {});
  let text = '';
  for await (const piece of response.setEncoding('utf8')) {
    if ((text += piece as string).includes(wanted)) return text;
  }
  throw new Error(`The daemon ended its answer to ${path}.`);
}
