// Many small layers, pushed to a registry that is slow to answer, against plain buildx on the same builder.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { execa } from 'execa';
import { bin } from '../support/cli.js';
import { startFaultProxy } from '../support/fault-proxy.js';
import { docker } from '../support/lab.js';
import requireLab from '../support/require-lab.js';
import { printRatio, race, SEVEN_PLATFORMS } from './measure.js';

const DELAY_MILLISECONDS = 200;

requireLab();
const scratch = mkdtempSync(`${tmpdir()}/bench-`);
const steps = Array.from({ length: 10 }, (_, index) => `RUN echo $TARGETPLATFORM >/${index}`);
writeFileSync(`${scratch}/Dockerfile`, ['FROM busybox', 'ARG TARGETPLATFORM', ...steps].join('\n'));

const delayed = { handle: (_, __, pass) => setTimeout(pass, DELAY_MILLISECONDS) };
const proxy = await startFaultProxy('localhost:5000', [delayed]);
const tag = `${proxy.host}/bench/latency:1`;
const build = ['build', scratch, '--platform', SEVEN_PLATFORMS, '-t', tag, '--push'];
const ours = () =>
  execa(process.execPath, [bin, ...build, '--json'], { env: { XDG_CACHE_HOME: mkdtempSync(`${scratch}/cache-`) } });

try {
  const { builder } = JSON.parse((await ours()).stdout);
  console.log(`| ${DELAY_MILLISECONDS} ms for each request | Ours | buildx | Ratio |\n|---|---|---|---|`);
  printRatio('77 layers, all cached', await race(5, [ours, () => docker('buildx', ...build, '--builder', builder)]));
} finally {
  proxy.server.close().closeAllConnections();
  await execa(process.execPath, [bin, 'clean']);
  rmSync(scratch, { recursive: true });
}
