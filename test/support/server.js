import { once } from 'node:events';
import { createServer } from 'node:http';

const servers = [];
afterAll(() => servers.forEach((server) => server.close().closeAllConnections()));

/** An HTTP server on loopback, until the test file ends. */
export async function serve(handler) {
  const server = createServer(handler).listen(0, '127.0.0.1');
  servers.push(server);
  await once(server, 'listening');
  return { server, host: `127.0.0.1:${server.address().port}` };
}
