import { cachesOf } from '../build/cache.ts';
import type { Daemon } from '../docker/daemon.ts';
import type { Job } from '../job.ts';
import { isInsecure } from '../registry/addresses.ts';
import { parseReference, type Reference } from '../registry/reference.ts';
import { warning } from '../report/finding.ts';
import { announce } from '../report/report.ts';
import type { Attributes } from '../request/attributes.ts';
import type { Runtime } from '../system/runtime.ts';

const LOOPBACK = { hosts: {}, insecureCidrs: ['127.0.0.0/8', '::1/128'], proxy: {} };

/** The registries that the builder will talk to. */
export function registryHosts({ request, destinations }: Job, images: readonly Reference[]): string[] {
  const caches = cachesOf(request).flatMap(({ type, ref }) => (type === 'registry' && ref ? parseReference(ref) : []));
  return [...new Set([...images, ...caches, ...(destinations.push?.repositories ?? [])].map(({ host }) => host))];
}

/** The other servers that it will fetch from: remote contexts and cache services. */
export function otherUrls({ runtime, request, source }: Job): string[] {
  const contexts = [source.context, ...(request.buildContexts ?? []).map((context) => context.replace(/^[^=]*=/, ''))];
  const caches = cachesOf(request).flatMap(({ type, url, url_v2, endpoint_url }) => [
    ...[url, url_v2, endpoint_url],
    ...(type === 'gha' ? [runtime.env.ACTIONS_RESULTS_URL, runtime.env.ACTIONS_CACHE_URL] : []),
  ]);
  return [...contexts, ...caches].filter((url) => url !== undefined);
}

/** A container's localhost is its own, so reaching the machine's takes the machine's network. */
export async function needsHostNetwork(hosts: readonly string[], urls: readonly string[]): Promise<boolean> {
  const urlHosts = urls.flatMap((url) => /^(?:https?|git|ssh|socks5h?):\/\/(?:[^/]*@)?([^/#?]+)/.exec(url)?.[1] ?? []);
  // Unlike a look at the name, this also finds those that /etc/hosts points at loopback.
  return (await Promise.all([...hosts, ...urlHosts].map((host) => isInsecure(LOOPBACK, host)))).includes(true);
}

/** The daemon's proxy, as environment variables for the builder. */
export function proxyOptions(runtime: Runtime, { proxy }: Daemon): Attributes {
  const variables = { HTTP_PROXY: proxy.http, HTTPS_PROXY: proxy.https, NO_PROXY: proxy.noProxy };
  return Object.fromEntries(
    Object.entries(variables).flatMap(([name, value]) => {
      const usable = value?.includes('xxxxx@') ? unmask(runtime, name, value) : value;
      return usable ? [[`env.${name}`, usable]] : [];
    }),
  );
}

// The daemon hides its proxy's password, but the user's shell often has the same proxy.
function unmask(runtime: Runtime, name: string, masked: string): string | undefined {
  const addressOf = (url: string): string => url.replace(/.*@/, '').replace(/\/$/, '');
  const own = runtime.env[name] ?? runtime.env[name.toLowerCase()];
  if (own && addressOf(own) === addressOf(masked)) return own;
  announce(runtime, [
    warning({
      code: 'proxy-password-unknown',
      message: `The daemon's proxy at ${addressOf(masked)} takes a password that it does not reveal, so the builder goes without it.`,
      fix: `Set ${name} to the same proxy, with its user and password.`,
    }),
  ]);
  return undefined;
}
