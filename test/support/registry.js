import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer, connect } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { execa } from 'execa';
import { directoryWith } from './files.js';

export const USER = { username: 'builder', password: 'correct:horse battery' };

const running = [];
afterAll(() => Promise.all(running.map((stop) => stop())));

/**
 * Starts the real registry, in the lab, until the test file ends.
 * Docker does not check certificates on loopback: to test trust, pass the `address` that `labAddress` gives.
 * `config` is laid over the registry's own configuration.
 */
export async function startRegistry({ tls = false, password = false, address = '127.0.0.1', config = {} } = {}) {
  const directory = directoryWith();
  const port = await freePort(address);
  const host = `${address}:${port}`;
  const certificates = tls ? await makeCertificates(address) : undefined;
  const htpasswd = join(directory, 'htpasswd');
  if (password) await execa('htpasswd', ['-Bbc', '-C', '4', htpasswd, USER.username, USER.password]);
  const storage = join(directory, 'storage');
  const clientcas = tls === 'mutual' ? [certificates.ca] : undefined;
  const settings = {
    version: '0.1',
    log: { level: 'error', accesslog: { disabled: true } },
    http: {
      addr: host,
      secret: 'test',
      tls: tls ? { certificate: certificates.cert, key: certificates.key, clientcas } : undefined,
    },
    auth: password ? { htpasswd: { realm: 'test', path: htpasswd } } : undefined,
    ...config,
    storage: { filesystem: { rootdirectory: storage }, delete: { enabled: true }, ...config.storage },
  };
  writeFileSync(join(directory, 'config.yml'), JSON.stringify(settings));

  const server = execa('docker-registry', ['serve', join(directory, 'config.yml')], { reject: false });
  const stop = () => (server.kill('SIGKILL'), server);
  running.push(stop);
  while (!(await answers(address, port))) {
    if (server.exitCode !== null) throw new Error(`The registry did not start: ${(await server).stderr}`);
    await sleep(25);
  }
  return { host, storage, certificates, stop };
}

/** A DOCKER_CONFIG directory that is logged in to a registry and, in its certs.d, trusts it. */
export function dockerConfigFor({ host, certificates }, { user = USER, trust = true } = {}) {
  const auth = user && Buffer.from(`${user.username}:${user.password}`).toString('base64');
  const directory = directoryWith({ 'config.json': JSON.stringify({ auths: user ? { [host]: { auth } } : {} }) });
  if (certificates && trust) {
    mkdirSync(join(directory, 'certs.d', host), { recursive: true });
    writeFileSync(join(directory, 'certs.d', host, 'ca.crt'), readFileSync(certificates.ca));
  }
  return directory;
}

/** An address of the lab itself that is not loopback, and so not insecure by default: that of the daemon's bridge. */
export async function labAddress() {
  const { stdout } = await execa('ip', ['-json', '-4', 'address', 'show', 'docker0']);
  return JSON.parse(stdout)[0].addr_info[0].local;
}

/** Paths of a private authority's certificate, and of a certificate and key that it issued for the address. */
export async function makeCertificates(address) {
  const directory = directoryWith();
  const [ca, caKey, cert, key] = ['ca.crt', 'ca.key', 'host.cert', 'host.key'].map((name) => join(directory, name));
  const request = (...args) =>
    execa('openssl', ['req', '-x509', '-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:P-256', '-nodes', ...args]);
  await request('-subj', '/CN=Test authority', '-keyout', caKey, '-out', ca);
  await request(
    ...['-subj', '/CN=Test host', '-keyout', key, '-out', cert, '-CA', ca, '-CAkey', caKey],
    ...['-addext', `subjectAltName=IP:${address},DNS:localhost`, '-addext', 'basicConstraints=CA:FALSE'],
  );
  return { ca, cert, key };
}

export async function freePort(address) {
  const server = createServer().listen(0, address);
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

function answers(address, port) {
  return new Promise((resolve) => {
    const socket = connect(port, address, () => (socket.destroy(), resolve(true))).on('error', () => resolve(false));
  });
}
