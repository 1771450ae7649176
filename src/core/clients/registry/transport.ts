import http, { type IncomingMessage } from 'node:http';
import { pipeline } from 'node:stream/promises';
import type { ConnectionOptions } from 'node:tls';
import type { Runtime } from '../../runtime/runtime.ts';
import { isInsecure, proxyFor } from './addresses.ts';
import { usableProxies } from './borrowed-proxy.ts';
import type { RegistrySettings } from './registry-settings.ts';

// Node drops an address that has not connected in 250 ms, and a distant registry needs more (nodejs/node#54359).
const ADDRESS_MILLISECONDS = 2500;

export interface HttpRequest {
  method: string;
  headers?: Record<string, string>;
  /** A stream comes from a function, so that it can be sent again. */
  body?: Buffer | (() => AsyncIterable<Buffer>);
  /** The longest silence, before the answer or within it. */
  timeoutMilliseconds: number;
  /** A longer one that is allowed from when the body is sent until the answer begins. */
  answerMilliseconds?: number;
}

export type Send = (url: URL, request: HttpRequest) => Promise<IncomingMessage>;

/** Single HTTP exchanges on behalf of one registry, whose trust also covers its token service and blob storage. */
export function createTransport(runtime: Runtime, settings: RegistrySettings, host: string): Send {
  const agents = new Map<string, Promise<http.Agent>>();
  // Connections that were kept alive end with the run.
  const closeAll = (): void =>
    agents.forEach(
      (agent) =>
        void agent.then(
          (each) => each.destroy(),
          () => {},
        ),
    );
  runtime.signal.addEventListener('abort', closeAll, { once: true });
  let trust: Promise<ConnectionOptions> | undefined;
  const loadTrust = async (): Promise<ConnectionOptions> => {
    const { tlsOptions } = await import('./trust.ts');
    return tlsOptions(runtime, settings.hosts[host], await isInsecure(settings, host));
  };

  return async (url, request) => {
    const isSecure = url.protocol === 'https:';
    const proxy = proxyFor(settings, url) && proxyFor({ ...settings, proxy: await usableProxies(settings) }, url);
    const route = `${url.protocol}${proxy}`;
    const tls = isSecure || proxy?.startsWith('https:') ? await (trust ??= loadTrust()) : {};
    if (!agents.has(route)) agents.set(route, createAgent(isSecure, proxy, tls));
    const client = isSecure ? await import('node:https') : http;
    const options = { ...tls, agent: await agents.get(route), signal: runtime.signal, method: request.method };
    const headers = { 'user-agent': 'multiarch-build', ...request.headers };
    return exchange(client.request(url, { ...options, headers }), request);
  };
}

async function createAgent(isSecure: boolean, proxy: string | undefined, tls: ConnectionOptions): Promise<http.Agent> {
  const options = { keepAlive: true, autoSelectFamilyAttemptTimeout: ADDRESS_MILLISECONDS };
  if (!proxy) return new (isSecure ? await import('node:https') : http).Agent(options);
  if (!/^https?:/.test(proxy) || !URL.canParse(proxy)) throw new Error('the proxy is not an http:// or https:// URL');
  const toProxy = { ...options, secureContext: tls.secureContext };
  return isSecure
    ? new (await import('https-proxy-agent')).HttpsProxyAgent(proxy, toProxy)
    : new (await import('http-proxy-agent')).HttpProxyAgent(proxy, toProxy);
}

function exchange(outgoing: http.ClientRequest, request: HttpRequest): Promise<IncomingMessage> {
  const { body, timeoutMilliseconds, answerMilliseconds } = request;
  return new Promise((resolve, reject) => {
    let response: IncomingMessage | undefined;
    let limit = timeoutMilliseconds;
    const giveUp = (): void => {
      const timeout = Object.assign(new Error(`no answer for ${limit / 1000} s`), { code: 'ETIMEDOUT' });
      (response ?? outgoing).destroy(timeout);
      reject(timeout);
    };
    // The request's own time-out starts only once it has a connection.
    const connecting = setTimeout(giveUp, timeoutMilliseconds).unref();
    outgoing.once('socket', (socket) => {
      if (socket.connecting) socket.once('connect', () => clearTimeout(connecting));
      else clearTimeout(connecting);
    });
    outgoing.setTimeout(timeoutMilliseconds, giveUp);
    outgoing.once('finish', () => response ?? outgoing.setTimeout((limit = answerMilliseconds ?? limit)));
    outgoing.on('error', reject).once('response', (incoming) => {
      outgoing.setTimeout((limit = timeoutMilliseconds));
      resolve((response = incoming));
    });
    if (typeof body !== 'function') outgoing.end(body);
    else pipeline(body(), outgoing).catch(reject);
  });
}
