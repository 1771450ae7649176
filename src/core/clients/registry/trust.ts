import { readdir, readFile } from 'node:fs/promises';
import { delimiter, join, resolve } from 'node:path';
import tls from 'node:tls';
import { RegistryFailure } from '../../formats/image-failure.ts';
import { messageOf } from '../../runtime/failure.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { decodeText } from '../../runtime/text.ts';
import type { HostSettings } from './registry-settings.ts';

// Debian and Alpine, Fedora, openSUSE, macOS.
const SYSTEM_BUNDLES = [
  '/etc/ssl/certs/ca-certificates.crt',
  '/etc/pki/tls/certs/ca-bundle.crt',
  '/etc/ssl/ca-bundle.pem',
  '/etc/ssl/cert.pem',
];

/** Trusts what Docker would: the system's authorities, which Node ignores by default, and the registry's own. */
export async function tlsOptions(
  runtime: Runtime,
  settings: HostSettings | undefined,
  insecure: boolean,
): Promise<tls.ConnectionOptions> {
  const ca = insecure ? [] : [...(await systemAuthorities(runtime)), ...(await readAll(runtime, settings?.ca ?? []))];
  const [pair] = settings?.keypair ?? [];
  try {
    const [cert, key] = pair ? await Promise.all([readFile(pair.cert), readFile(pair.key)]) : [];
    return { secureContext: tls.createSecureContext({ ca, cert, key }), rejectUnauthorized: !insecure };
  } catch (thrown) {
    throw new RegistryFailure(
      'unreachable',
      {
        code: 'registry-certificate',
        message: `The client certificate ${pair?.cert} cannot be used: ${messageOf(thrown)}.`,
        fix: `Make it and ${pair?.key} a matching pair of PEM files that you may read.`,
      },
      { cause: thrown },
    );
  }
}

async function systemAuthorities(runtime: Runtime): Promise<string[]> {
  const { SSL_CERT_FILE, SSL_CERT_DIR, NODE_EXTRA_CA_CERTS } = runtime.env;
  const [bundle] = await readAll(runtime, SYSTEM_BUNDLES);
  const folders = await Promise.all((SSL_CERT_DIR?.split(delimiter) ?? []).map(filesIn));
  const named = [SSL_CERT_FILE, NODE_EXTRA_CA_CERTS, ...folders.flat()].filter((path) => path !== undefined);
  // The stores of macOS and Windows can be read from Node 22.15 on.
  const { getCACertificates } = tls as { getCACertificates?: (type: string) => string[] };
  const keychain = process.platform === 'linux' ? [] : (getCACertificates?.('system') ?? []);
  return [...(bundle ? [bundle] : tls.rootCertificates), ...keychain, ...(await readAll(runtime, named))];
}

async function filesIn(directory: string): Promise<string[]> {
  return (await readdir(directory).catch(() => [])).map((name) => join(directory, name));
}

async function readAll({ cwd }: Runtime, paths: string[]): Promise<string[]> {
  const texts = await Promise.all(paths.map((path) => readFile(resolve(cwd, path)).then(decodeText, () => '')));
  return texts.filter(Boolean);
}
