import type { Daemon } from '../../clients/docker/daemon.ts';
import { isInsecure } from '../../clients/registry/addresses.ts';
import type { Attributes } from '../../formats/buildx/attributes.ts';
import { entitlementsOf } from '../../formats/buildx/options.ts';
import { parseReference } from '../../formats/oci/reference.ts';
import { warning } from '../../runtime/finding.ts';
import { announce } from '../../runtime/report.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { cachesOf } from '../cache-options.ts';
import type { Plan } from '../planned-target.ts';
import type { Target } from '../target.ts';

const LOOPBACK = { hosts: {}, insecureCidrs: ['127.0.0.0/8', '::1/128'], proxy: {} };

/** The registries that the builder will talk to. */
export function registryHosts({ target: { options, destinations }, images }: Plan): string[] {
  const caches = cachesOf(options).flatMap(({ type, ref }) => (type === 'registry' && ref ? parseReference(ref) : []));
  // The plan has looked these up, unless it could not read the Dockerfile.
  const named = (options.buildContexts ?? []).flatMap(
    (context) => /=docker-image:\/\/([^/]+[.:][^/]+|localhost)\//.exec(context)?.[1] ?? [],
  );
  const references = [...images, ...caches, ...(destinations.push?.repositories ?? [])];
  return [...new Set([...references.map(({ host }) => host), ...named])];
}

/** The other servers that it will fetch from: remote contexts and cache services. */
export function otherUrls(runtime: Runtime, { options, source }: Target): string[] {
  const contexts = [
    source.context,
    source.file,
    ...(options.buildContexts ?? []).map((context) => context.replace(/^[^=]*=/, '')),
  ];
  const caches = cachesOf(options).flatMap(({ type, url, url_v2, endpoint_url }) => [
    ...[url, url_v2, endpoint_url],
    ...(type === 'gha' ? [runtime.env.ACTIONS_RESULTS_URL, runtime.env.ACTIONS_CACHE_URL] : []),
  ]);
  return [...contexts, ...caches].filter((url) => url !== undefined);
}

/** To a step, "host" is the network of the builder's container. */
export function asksForHostNetwork({ options: { network, allow } }: Target): boolean {
  return network === 'host' || entitlementsOf(allow).includes('network.host');
}

/** A container's localhost is its own, so reaching the machine's takes the machine's network. */
export async function needsHostNetwork(hosts: readonly string[], urls: readonly string[]): Promise<boolean> {
  const urlHosts = urls.flatMap((url) => /^(?:https?|git|ssh|socks5h?):\/\/(?:[^/]*@)?([^/#?]+)/.exec(url)?.[1] ?? []);
  // Unlike a look at the name, this also finds those that /etc/hosts points at loopback.
  return (await Promise.all([...hosts, ...urlHosts].map((host) => isInsecure(LOOPBACK, host)))).includes(true);
}

/** The daemon's proxy, as environment variables for the builder. */
export function proxyOptions(runtime: Runtime, { proxy }: Daemon): Attributes {
  // Docker Desktop names a proxy of its own, through which it sends all that containers do in any case.
  if (/\bhttp\.docker\.internal\b/.test(`${proxy.http} ${proxy.https}`)) return {};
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
