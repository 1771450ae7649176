import { lookup } from 'node:dns/promises';
import { BlockList, isIP } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { RegistrySettings } from './registry-settings.ts';

const LOOKUP_MILLISECONDS = 2000;

/** A host's name or address, without its port or brackets. */
export function hostnameOf(host: string): string {
  return host.replace(/:\d+$/, '').replace(/^\[|\]$/g, '');
}

export function isLoopback(host: string): boolean {
  const name = hostnameOf(host);
  return name === 'localhost' || name === '::1' || (isIP(name) === 4 && name.startsWith('127.'));
}

/** Docker's rule: named as insecure, or with an address in an insecure range. */
export async function isInsecure({ hosts, insecureCidrs }: RegistrySettings, host: string): Promise<boolean> {
  const stated = hosts[host]?.insecure;
  if (stated !== undefined || insecureCidrs.length === 0) return stated ?? false;
  const addresses = await addressesOf(hostnameOf(host));
  return addresses.some((address) => insecureCidrs.some((cidr) => isInRange(address, cidr)));
}

/** Go's rules, since Docker and buildx read the same variables: golang.org/x/net/http/httpproxy. */
export function proxyFor({ proxy }: RegistrySettings, url: URL): string | undefined {
  const address = url.protocol === 'https:' ? proxy.https : proxy.http;
  if (!address || isLoopback(url.host)) return undefined;
  const exceptions = (proxy.noProxy ?? '').toLowerCase().split(',');
  if (exceptions.some((exception) => isException(url, exception.trim()))) return undefined;
  return address.includes('://') ? address : `http://${address}`;
}

function isException(url: URL, exception: string): boolean {
  const name = hostnameOf(url.host);
  if (exception === '*' || exception === name) return true;
  if (exception.includes('/')) return isInRange(name, exception);
  const port = /:(\d+)$/.exec(exception)?.[1];
  if (port && port !== (url.port || (url.protocol === 'https:' ? '443' : '80'))) return false;
  const domain = hostnameOf(exception).replace(/^\*(?=\.)/, '');
  return domain !== '' && (name === domain || name.endsWith(domain.startsWith('.') ? domain : `.${domain}`));
}

async function addressesOf(name: string): Promise<string[]> {
  if (isIP(name)) return [name];
  if (name === 'localhost') return ['127.0.0.1'];
  const found = lookup(name, { all: true }).catch(() => []);
  const answers = await Promise.race([found, sleep(LOOKUP_MILLISECONDS, [], { ref: false })]);
  return answers.map(({ address }) => address);
}

function isInRange(address: string, cidr: string): boolean {
  const [network = '', bits] = cidr.split('/');
  const version = isIP(network);
  if (!version || version !== isIP(address) || !(Number(bits) >= 0 && Number(bits) <= (version === 4 ? 32 : 128))) {
    return false;
  }
  const family = version === 4 ? 'ipv4' : 'ipv6';
  const range = new BlockList();
  range.addSubnet(network, Math.trunc(Number(bits)), family);
  return range.check(address, family);
}
