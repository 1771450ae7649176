import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import type { Runtime } from '../../runtime/runtime.ts';
import type { ContextCredentials } from '../git/credentials.ts';
import { loadRegistrySettings } from '../registry/registry-settings.ts';
import { createTransport } from '../registry/transport.ts';

const MAX_REDIRECTS = 10;
const PATIENCE_MILLISECONDS = 15_000;

/** Saves what a URL serves. It goes through the user's proxy, and gets the credentials that BuildKit would send. */
export async function download(
  runtime: Runtime,
  address: string,
  credentials: ContextCredentials,
  file: string,
): Promise<void> {
  const first = new URL(address);
  const send = createTransport(runtime, await loadRegistrySettings(runtime, {}), first.host);
  const authorization = httpAuthorization(first, credentials);
  let url = first;
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const headers = authorization && url.origin === first.origin ? { authorization } : undefined;
    const response = await send(url, { method: 'GET', headers, timeoutMilliseconds: PATIENCE_MILLISECONDS });
    const { statusCode = 0, headers: answered } = response;
    if (statusCode === 200) return pipeline(response, createWriteStream(file));
    response.resume();
    if (statusCode >= 400 || !answered.location) throw new Error(`${url.host} answered ${statusCode}`);
    url = new URL(answered.location, url);
  }
  throw new Error(`${first.host} redirects in a circle`);
}

function httpAuthorization({ hostname }: URL, { secrets }: ContextCredentials): string | undefined {
  const [header, token] = ['HEADER', 'TOKEN'].map((kind) => secrets.get(`HTTP_AUTH_${kind}_${hostname}`)?.trim());
  return header || (token && `Bearer ${token}`);
}
