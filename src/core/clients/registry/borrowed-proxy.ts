import { once } from 'node:events';
import { connect } from 'node:net';
import { hostnameOf } from './addresses.ts';
import type { RegistrySettings } from './registry-settings.ts';

const CONNECT_MILLISECONDS = 3000;

type Proxies = RegistrySettings['proxy'];

/**
 * The proxies to use from this machine. A daemon in a virtual machine, as with OrbStack or Colima, may name one that
 * exists only in there, so a proxy that we have from the daemon counts only if it takes a connection.
 */
export async function usableProxies({ proxy }: RegistrySettings): Promise<Proxies> {
  return proxy.isBorrowed ? (proxy.reachable ??= withoutUnreachable(proxy)) : proxy;
}

async function withoutUnreachable(proxy: Proxies): Promise<Proxies> {
  const keep = async (address?: string): Promise<string | undefined> =>
    address && (await isReachable(address)) ? address : undefined;
  const [http, https] = await Promise.all([keep(proxy.http), keep(proxy.https)]);
  return { ...proxy, http, https };
}

async function isReachable(address: string): Promise<boolean> {
  const url = address.includes('://') ? address : `http://${address}`;
  if (!/^https?:/.test(url) || !URL.canParse(url)) return false;
  const { host, port, protocol } = new URL(url);
  const socket = connect({ host: hostnameOf(host), port: Number(port || (protocol === 'https:' ? 443 : 80)) });
  try {
    await once(socket, 'connect', { signal: AbortSignal.timeout(CONNECT_MILLISECONDS) });
    return true;
  } catch {
    return false;
  } finally {
    socket.destroy();
  }
}
