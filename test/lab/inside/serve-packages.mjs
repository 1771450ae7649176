// The Debian package source of the lab's images.
import { createReadStream, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { join, normalize } from 'node:path';

createServer((request, response) => {
  const file = join('/lab/packages', normalize(decodeURIComponent(request.url)));
  const stats = statSync(file, { throwIfNoEntry: false });
  if (stats?.isFile()) createReadStream(file).pipe(response.writeHead(200, { 'content-length': stats.size }));
  else response.writeHead(404, { 'content-length': 0 }).end();
}).listen(3142);
