// A large image promoted from one registry to another, against `crane copy`.
// usage: promote.js [MEGABYTES]
import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { execa } from 'execa';
import { bin } from '../support/cli.js';
import { makeImage, pushImage } from '../support/image.js';
import requireLab from '../support/require-lab.js';
import { peakMegabytes, race, REPORTING_PEAK } from './measure.js';

const [megabytes = 1000] = process.argv.slice(2);
const CRANE = '/lab/state/peers/crane/bin/crane';
const LAYERS = 5;
const ROUNDS = 5;
const SHAPED_ROUNDS = 3;
// The download and the upload share the lab's loopback, so this is 1 Gbit/s each way.
const SHAPING = 'root tbf rate 2gbit burst 4m latency 50ms';

requireLab();
const scratch = mkdtempSync(`${tmpdir()}/bench-`);

async function startRegistry(port) {
  const [host, storage] = [`127.0.0.1:${port}`, `${scratch}/storage-${port}`];
  const log = { level: 'error', accesslog: { disabled: true } };
  const config = { version: '0.1', log, http: { addr: host }, storage: { filesystem: { rootdirectory: storage } } };
  writeFileSync(`${storage}.yml`, JSON.stringify(config));
  const server = execa('docker-registry', ['serve', `${storage}.yml`], { reject: false });
  while (!(await fetch(`http://${host}/v2/`).catch(() => undefined))) {
    if (server.exitCode !== null) throw new Error(`The registry did not start: ${(await server).stderr}`);
    await sleep(100);
  }
  return { host, storage, server };
}

async function pushSource({ host }) {
  const layer = (_, index) => ({ [`data-${index}`]: randomBytes((megabytes * 1e6) / LAYERS / 2) });
  const entries = ['amd64', 'arm64'].map((platform) => ({ platform, layers: Array.from({ length: LAYERS }, layer) }));
  return pushImage(await makeImage(entries), `${host}/app`);
}

async function printRow(source, link, level, rounds) {
  const [destination, peaks] = [`${production.host}/app:1`, []];
  const args = [...REPORTING_PEAK, bin, 'promote', source, '-t', destination, '--verify', level];
  const ours = async () =>
    peaks.push(peakMegabytes(await execa(process.execPath, args, { env: { XDG_CACHE_HOME: `${scratch}/cache` } })));
  const empty = () =>
    [production.storage, `${scratch}/cache`].forEach((path) => rmSync(path, { recursive: true, force: true }));
  const [us, them] = await race(rounds, [ours, () => execa(CRANE, ['copy', source, destination])], empty);
  console.log(
    `| ${link}, \`--verify ${level}\` | ${us.toFixed(1)} s | ${them.toFixed(1)} s | ${(us / them).toFixed(2)}× | ${Math.max(...peaks)} MB |`,
  );
}

const shape = (action) => execa('tc', ['qdisc', action, 'dev', 'lo', ...SHAPING.split(' ')]);
const [staging, production] = await Promise.all([5101, 5102].map(startRegistry));
try {
  const source = await pushSource(staging);
  console.log(
    `| ${megabytes} MB between two registries | \`promote\` | \`crane copy\` | Ratio | Peak memory |\n|---|---|---|---|---|`,
  );
  for (const level of ['files', 'manifest']) await printRow(source, 'Loopback', level, ROUNDS);
  await shape('add');
  await printRow(source, '1 Gbit/s', 'files', SHAPED_ROUNDS).finally(() => shape('delete'));
} finally {
  for (const { server } of [staging, production]) server.kill();
  rmSync(scratch, { recursive: true, force: true });
}
