import { once } from 'node:events';
import { createServer } from 'node:http';
import { createServer as createSecureServer } from 'node:https';

const servers = [];
// A benchmark runs outside jest, and closes its own.
globalThis.afterAll?.(() => servers.forEach((server) => server.close().closeAllConnections()));

/** An HTTP server on loopback or an address of the lab, until the test file ends. `tls` is a `cert` and a `key`. */
export async function serve(handler, { address = '127.0.0.1', tls } = {}) {
  const server = (tls ? createSecureServer(tls, handler) : createServer(handler)).listen(0, address);
  servers.push(server);
  await once(server, 'listening');
  return { server, host: `${address}:${server.address().port}` };
}
