// Many small layers, pushed to a registry that is slow to answer, against plain buildx on the same builder.
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, request as forward } from 'node:http';
import { tmpdir } from 'node:os';
import { execa } from 'execa';
import { bin } from '../support/cli.js';
import { docker } from '../support/lab.js';
import requireLab from '../support/require-lab.js';
import { printRatio, race } from './measure.js';

const DELAY_MILLISECONDS = 200;
const PLATFORMS = 'linux/amd64,linux/arm/v6,linux/arm/v7,linux/arm64/v8,linux/386,linux/ppc64le,linux/s390x';

requireLab();
const scratch = mkdtempSync(`${tmpdir()}/bench-`);
const steps = Array.from({ length: 10 }, (_, index) => `RUN echo $TARGETPLATFORM >/${index}`);
writeFileSync(`${scratch}/Dockerfile`, ['FROM busybox', 'ARG TARGETPLATFORM', ...steps].join('\n'));

function relay(request, response) {
  const { method, headers, url } = request;
  const onward = forward(`http://localhost:5000${url}`, { method, headers }, (answer) =>
    answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
  );
  request.pipe(onward);
}

const proxy = createServer((...exchange) => setTimeout(relay, DELAY_MILLISECONDS, ...exchange)).listen(0, '127.0.0.1');
await once(proxy, 'listening');
const tag = `127.0.0.1:${proxy.address().port}/bench/latency:1`;
const build = ['build', scratch, '--platform', PLATFORMS, '-t', tag, '--push'];
const ours = () =>
  execa(process.execPath, [bin, ...build, '--json'], { env: { XDG_CACHE_HOME: mkdtempSync(`${scratch}/cache-`) } });

try {
  const { builder } = JSON.parse((await ours()).stdout);
  console.log(`| ${DELAY_MILLISECONDS} ms for each request | Ours | buildx | Ratio |\n|---|---|---|---|`);
  printRatio('77 layers, all cached', await race(5, [ours, () => docker('buildx', ...build, '--builder', builder)]));
} finally {
  proxy.close().closeAllConnections();
  await execa(process.execPath, [bin, 'clean']);
  rmSync(scratch, { recursive: true });
}
