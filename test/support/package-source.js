// The packages that test/bench/fetch-packages has fetched, served to the lab's builds.
import { createReadStream, existsSync, readdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { serve } from './server.js';

/** In the temporary folder, which the lab shares. */
export const SERVICES = join(tmpdir(), 'multiarch-build-bench-packages');

const BRIDGE_GATEWAY = '172.17.0.1';

/** Gives an address with /wheels/, which lists every wheel under any project's name, and /npm/, which has only the archives that a lock file names. */
export async function servePackages(wheels = join(SERVICES, 'packages/wheels')) {
  const archives = join(SERVICES, 'packages/npm');
  const { server, host } = await serve(
    ({ url }, response) => {
      const path = decodeURIComponent(url);
      if (path.endsWith('/')) {
        const links = readdirSync(wheels).map((name) => `<a href="/wheels/${name}">${name}</a>`);
        return response.writeHead(200, { 'content-type': 'text/html' }).end(`<!DOCTYPE html>${links.join('\n')}`);
      }
      // `npm pack` puts the scope in the file's name.
      const scope = /@([^/]+)\//.exec(path)?.[1];
      const file = join(path.startsWith('/npm/') ? archives : wheels, `${scope ? `${scope}-` : ''}${basename(path)}`);
      return existsSync(file) ? createReadStream(file).pipe(response) : response.writeHead(404).end();
    },
    { address: BRIDGE_GATEWAY },
  );
  // Yarn waits long after a connection that it had kept is closed.
  server.keepAliveTimeout = 0;
  server.unref();
  return `http://${host}`;
}
