import type { IncomingMessage } from 'node:http';
import { RegistryFailure } from '../../formats/image-failure.ts';
import { apiHostOf } from '../../formats/oci/reference.ts';
import { errorCode, Failure } from '../../runtime/failure.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { isInsecure, isLoopback } from './addresses.ts';
import { explainNetworkError, isPlainHttpAnswer } from './explain.ts';
import type { RegistrySettings } from './registry-settings.ts';
import { createTransport, type HttpRequest } from './transport.ts';

const MAX_REDIRECTS = 10;
const REDIRECTS = [301, 302, 303, 307, 308];

export type Protocol = 'http' | 'https';

/** `url` is where the answer came from, after any redirects. */
export type RegistryResponse = IncomingMessage & { url: string };

export interface Connection {
  /** A path is the registry's own. Only a request to the registry itself carries `authorization` on. */
  fetch: (target: string | URL, request: HttpRequest) => Promise<RegistryResponse>;
  isOwn: (url: string | URL) => boolean;
  /** Whether a request to it would go over plain HTTP, though the registry speaks HTTPS and nobody has allowed that. */
  isExposed: (url: string) => boolean;
  /** Known after the first answer. */
  protocol: () => Protocol | undefined;
  /** For an error that was thrown while a body was read. */
  explain: (thrown: unknown) => unknown;
}

/** Finds out whether a registry speaks HTTPS or plain HTTP, and follows its redirects. */
export function createConnection(runtime: Runtime, settings: RegistrySettings, host: string): Connection {
  const send = createTransport(runtime, settings, host);
  const address = apiHostOf(host);
  let protocol: Protocol | undefined;

  const explain = (thrown: unknown, where = host): unknown =>
    thrown instanceof Failure || runtime.signal.aborted ? thrown : explainNetworkError(thrown, where, !!protocol);

  async function follow(start: URL, request: HttpRequest): Promise<RegistryResponse> {
    const { authorization, ...harmless } = request.headers ?? {};
    let url = start;
    for (let count = 0; count <= MAX_REDIRECTS; count++) {
      // Blob storage must never see the registry's credentials, nor plain HTTP those meant for HTTPS.
      const isSame = url.host === start.host && (url.protocol === start.protocol || url.protocol === 'https:');
      // What is posted to a token service holds them too.
      if (!isSame && request.method === 'POST' && request.body) {
        throw misdirected(`${start.host} redirects a login to ${url.origin}, which is not sent the credentials.`);
      }
      const headers = isSame && authorization ? { ...harmless, authorization } : harmless;
      const response = await send(url, { ...request, headers }).catch((thrown: unknown) => {
        throw url.host === address ? thrown : explain(thrown, url.host);
      });
      const { location } = response.headers;
      if (!REDIRECTS.includes(response.statusCode ?? 0) || !location) return Object.assign(response, { url: url.href });
      response.resume();
      url = secured(new URL(location, url));
    }
    throw misdirected(`${host} redirects in a loop.`);
  }

  async function discover(path: string, request: HttpRequest): Promise<RegistryResponse> {
    const [first, second] = await protocolsToTry(settings, host);
    const attempt = async (candidate: Protocol): Promise<RegistryResponse> => {
      const response = await follow(new URL(`${candidate}://${address}${path}`), request);
      // A TLS server answers plain HTTP with 400.
      if (candidate === 'https' || response.statusCode !== 400) protocol = candidate;
      return response;
    };
    try {
      const response = await attempt(first);
      if (protocol === first || !second) return response;
      response.resume();
    } catch (thrown) {
      const isWrongPort = errorCode(thrown) === 'ECONNREFUSED' && !/:\d+$/.test(host);
      const isCutOff = first === 'http' && /^(ECONNRESET|HPE_)/.test(errorCode(thrown) ?? '');
      if (!second || !(isPlainHttpAnswer(thrown) || isWrongPort || isCutOff)) throw thrown;
      return attempt(second).catch((other: unknown) => Promise.reject((isCutOff ? thrown : other) as Error));
    }
    return attempt(second);
  }

  const isOwn = (url: string | URL): boolean =>
    new URL(url).host === new URL(`${new URL(url).protocol}//${address}`).host;

  /** Behind a proxy that ends TLS, a registry often calls itself http:// (distribution/distribution#479). */
  function secured(url: URL): URL {
    const isMistaken = protocol === 'https' && url.protocol === 'http:' && isOwn(url);
    return isMistaken ? new URL(`https://${address}${url.pathname}${url.search}`) : url;
  }

  function isExposed(url: string): boolean {
    if (protocol !== 'https' || !URL.canParse(url)) return false;
    const target = secured(new URL(url));
    const { http, insecure } = settings.hosts[target.host] ?? {};
    return target.protocol === 'http:' && !http && !insecure;
  }

  return {
    async fetch(target, request) {
      try {
        if (target instanceof URL) return await follow(secured(target), request);
        return await (protocol
          ? follow(new URL(`${protocol}://${address}${target}`), request)
          : discover(target, request));
      } catch (thrown) {
        throw explain(thrown);
      }
    },
    isOwn,
    isExposed,
    protocol: () => protocol,
    explain,
  };
}

function misdirected(message: string): RegistryFailure {
  return new RegistryFailure('unreachable', { code: 'registry-unreachable', message, fix: 'Check its front proxy.' });
}

async function protocolsToTry(settings: RegistrySettings, host: string): Promise<[Protocol, Protocol?]> {
  const { http, insecure } = settings.hosts[host] ?? {};
  if (http === false) return ['https'];
  if (http && !insecure) return ['http'];
  if (!(await isInsecure(settings, host))) return ['https'];
  // Most registries on this machine are plain, and nobody can listen in.
  return isLoopback(host) ? ['http', 'https'] : ['https', 'http'];
}
