// usage, inside the lab: [ONLY=JARs] node test/bench/verify.js
// Whole-process time and peak memory of `verify`, interleaved with `curl | gzip -d | tar t` on the same layers.
// Prints a Markdown table.
import { createHash, randomBytes } from 'node:crypto';
import { createReadStream, createWriteStream, mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { execa } from 'execa';
import { bin } from '../support/cli.js';
import { digestOf, DIRECTORY, notExecutable, tarOf } from '../support/image.js';
import { jarOf } from '../support/jar.js';
import { manifestOf } from '../support/lab.js';
import requireLab from '../support/require-lab.js';
import { median, peakMegabytes, REPORTING_PEAK } from './measure.js';

const ROUNDS = Number(process.env.ROUNDS ?? 5);
const REGISTRY = 'localhost:5000';
const END_OF_ARCHIVE = 1024;

requireLab();
const scratch = mkdtempSync('/lab/state/scratch/bench-');
try {
  const images = [
    ['`golang`, three platforms', 'library/golang'],
    ['2 GB of programs', 'bench/large', largeFiles],
    ['500,000 files', 'bench/small', smallFiles],
    ['500 MB of JARs', 'bench/jars', jars],
  ].filter(([title]) => title.includes(process.env.ONLY ?? ''));
  for (const [, repository, files] of images) if (files) await publish(repository, files());
  console.log(`| Image | \`curl \\| gzip -d \\| tar t\` | \`verify\` | Ratio | Cached | Peak memory |`);
  console.log('| --- | --- | --- | --- | --- | --- |');
  for (const [title, repository] of images) console.log(`| ${title} | ${(await measure(repository)).join(' | ')} |`);
  console.log(`\nMedians of ${ROUNDS}.`);
} finally {
  rmSync(scratch, { recursive: true });
}

async function measure(repository) {
  const urls = await layerUrls(repository);
  const [byHand, cold, cached] = [[], [], []];
  for (let round = 0; round < ROUNDS; round++) {
    const script = 'set -eo pipefail; for url; do curl -sf "$url" | gzip -d | tar t; done >/dev/null';
    byHand.push(await execa('bash', ['-c', script, 'bash', ...urls]));
    const env = { XDG_CACHE_HOME: mkdtempSync(`${scratch}/cache-`) };
    const args = [...REPORTING_PEAK, bin, 'verify', `${REGISTRY}/${repository}`];
    for (const runs of [cold, cached]) runs.push(await execa(process.execPath, args, { env }));
  }
  const middle = (runs) => median(runs.map(({ durationMs }) => durationMs / 1000));
  const seconds = (runs) => `${middle(runs).toFixed(2)} s`;
  const peak = Math.max(...[...cold, ...cached].map(peakMegabytes));
  const ratio = (middle(cold) / middle(byHand)).toFixed(2);
  return [seconds(byHand), seconds(cold), `${ratio}×`, seconds(cached), `${peak} MB`];
}

async function layerUrls(repository) {
  const top = await manifestOf(`${REGISTRY}/${repository}:latest`);
  const child = ({ digest }) => manifestOf(`${REGISTRY}/${repository}@${digest}`);
  const manifests = top.manifests ? await Promise.all(top.manifests.map(child)) : [top];
  return manifests.flatMap(({ layers }) => layers.map(({ digest }) => `${api(repository)}/blobs/${digest}`));
}

function* largeFiles() {
  const program = readFileSync(process.execPath);
  for (let index = 0; index * program.length < 2e9; index++) yield { [`opt/${index}/node`]: program };
}

function* smallFiles() {
  for (let index = 0; index < 20_000; index++) {
    const root = `app/node_modules/package-${index}`;
    const files = { [root]: DIRECTORY };
    for (let number = 0; number < 25; number++) {
      const directory = `${root}/${['dist', 'lib', 'src'][Math.floor(number / 9)]}`;
      const line = `export const id = '${digestOf(`${index} ${number}`)}';\n`;
      files[directory] = DIRECTORY;
      files[`${directory}/module-${index}-${number}.js`] = notExecutable(line.repeat(1 + number));
    }
    yield files;
  }
}

/** Of 500 classes each: half of them loose, a quarter stored in Spring Boot's way, a quarter compressed as in a WAR. */
function* jars() {
  const classes = Array.from({ length: 500 }, (_, index) => [
    `org/a/C${index}.class`,
    randomBytes(2000).toString('hex'),
  ]);
  const jar = jarOf(Object.fromEntries(classes), { streamed: true });
  const count = Math.ceil(125e6 / jar.length);
  const many = (directory) =>
    Object.fromEntries(Array.from({ length: count }, (_, index) => [`${directory}/${index}.jar`, jar]));
  yield many('app/lib');
  yield many('app/plugins');
  yield { 'app/boot.jar': jarOf(many('BOOT-INF/lib'), { stored: true }) };
  yield { 'app/site.war': jarOf(many('WEB-INF/lib'), { streamed: true }) };
}

/** Pushes an image of one layer, which is never held in memory. */
async function publish(repository, batches) {
  if (await manifestOf(`${REGISTRY}/${repository}:latest`)) return;
  const path = `${scratch}/layer`;
  const [inflated, compressed] = [createHash('sha256'), createHash('sha256')];
  async function* archive() {
    for (const files of batches) yield (await tarOf(files)).subarray(0, -END_OF_ARCHIVE);
    yield Buffer.alloc(END_OF_ARCHIVE);
  }
  const hashed = (hash) =>
    async function* (chunks) {
      for await (const chunk of chunks) yield (hash.update(chunk), chunk);
    };
  await pipeline(archive, hashed(inflated), createGzip({ level: 1 }), hashed(compressed), createWriteStream(path));

  const [diffId, digest] = [inflated, compressed].map((hash) => `sha256:${hash.digest('hex')}`);
  const config = JSON.stringify({ os: 'linux', architecture: 'amd64', rootfs: { type: 'layers', diff_ids: [diffId] } });
  await upload(repository, digest, Readable.toWeb(createReadStream(path)));
  await upload(repository, digestOf(config), config);
  const type = (name) => `application/vnd.oci.image.${name}`;
  const body = JSON.stringify({
    schemaVersion: 2,
    config: { mediaType: type('config.v1+json'), digest: digestOf(config), size: config.length },
    layers: [{ mediaType: type('layer.v1.tar+gzip'), digest, size: statSync(path).size }],
  });
  const headers = { 'content-type': type('manifest.v1+json') };
  await fetch(`${api(repository)}/manifests/latest`, { method: 'PUT', headers, body });
}

async function upload(repository, digest, body) {
  const { headers } = await fetch(`${api(repository)}/blobs/uploads/`, { method: 'POST' });
  await fetch(`${headers.get('location')}&digest=${digest}`, { method: 'PUT', body, duplex: 'half' });
}

function api(repository) {
  return `http://${REGISTRY}/v2/${repository}`;
}
