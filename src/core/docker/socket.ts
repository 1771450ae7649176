import { once } from 'node:events';
import { get, type IncomingMessage } from 'node:http';
import { json } from 'node:stream/consumers';

/** A daemon's API, for reading only. */
export interface Socket {
  /** Undefined if there is no such thing. Any other refusal is thrown. */
  read: <T>(path: string) => Promise<T | undefined>;
  /** Reads an endless answer until it holds the wanted text. */
  readUntil: (path: string, wanted: string) => Promise<string>;
}

export function createSocket(socketPath: string, signal: AbortSignal): Socket {
  async function ask(path: string): Promise<IncomingMessage> {
    const request = get({ socketPath, path, agent: false, signal });
    // After the answer has begun, an abort is an error of both.
    request.on('error', () => {});
    return ((await once(request, 'response')) as [IncomingMessage])[0];
  }

  return {
    async read<T>(path: string) {
      const response = await ask(path);
      const body = await json(response);
      if (response.statusCode === 404) return undefined;
      if (response.statusCode === 200) return body as T;
      throw new Error(`The daemon answered ${path} with ${response.statusCode}.`);
    },
    async readUntil(path, wanted) {
      let text = '';
      for await (const piece of (await ask(path)).setEncoding('utf8')) {
        if ((text += piece as string).includes(wanted)) return text;
      }
      throw new Error(`The daemon ended its answer to ${path}.`);
    },
  };
}
