import { once } from 'node:events';
import { createServer } from 'node:http';

const servers = [];
afterAll(() => servers.forEach((server) => server.close().closeAllConnections()));

/** An HTTP server on loopback or an address of the lab, until the test file ends. */
export async function serve(handler, { address = '127.0.0.1' } = {}) {
  const server = createServer(handler).listen(0, address);
  servers.push(server);
  await once(server, 'listening');
  return { server, host: `${address}:${server.address().port}` };
}
