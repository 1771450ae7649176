// A large build for two platforms, pushed over a slow link, against plain buildx on the same builder.
// usage: push.js [MEGABYTES]
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { execa } from 'execa';
import { bin, checkout } from '../support/cli.js';
import { docker } from '../support/lab.js';
import requireLab from '../support/require-lab.js';
import { peakMegabytes, REPORTING_PEAK } from './measure.js';

const MEGABYTES = Number(process.argv[2] ?? 1000);
const MACHINE = 40;
const LINK = `machine${MACHINE}`;
const REGISTRY = `10.99.${MACHINE}.2:5000`;
const SHAPING = 'root tbf rate 100mbit burst 256k latency 50ms';

requireLab();
const scratch = mkdtempSync(`${tmpdir()}/bench-`);
writeFileSync(`${scratch}/Dockerfile`, 'FROM busybox\nARG TARGETARCH\nCOPY data-$TARGETARCH /data\n');
writeFileSync(`${scratch}/buildkitd.toml`, `[registry."${REGISTRY}"]\nhttp = true\n`);

/** A registry on another machine, with the link to it shaped in both directions. */
async function startDistantRegistry() {
  const storage = { filesystem: { rootdirectory: `${scratch}/storage` } };
  const log = { level: 'error', accesslog: { disabled: true } };
  writeFileSync(`${scratch}/registry.yml`, JSON.stringify({ version: '0.1', log, http: { addr: REGISTRY }, storage }));
  const script = `tc qdisc add dev eth0 ${SHAPING} && exec docker-registry serve "$0"`;
  const command = [String(MACHINE), 'sh', '-c', script, `${scratch}/registry.yml`];
  const machine = execa(`${checkout}test/lab/inside/machine`, command, { reject: false });
  while (!(await fetch(`http://${REGISTRY}/v2/`).catch(() => undefined))) {
    if (machine.exitCode !== null) throw new Error(`The registry did not start: ${(await machine).stderr}`);
    await sleep(100);
  }
  await execa('tc', ['qdisc', 'add', 'dev', LINK, ...SHAPING.split(' ')]);
  return machine.kill.bind(machine);
}

/** New data, which does not compress, so that neither a cache nor the registry has any of it. */
async function writeData(megabytes) {
  for (const architecture of ['amd64', 'arm64']) {
    const stdout = { file: `${scratch}/data-${architecture}` };
    await execa('head', ['-c', String(megabytes * 5e5), '/dev/urandom'], { stdout, buffer: false });
  }
}

async function bytesOnLink() {
  const [{ stats64 }] = JSON.parse((await execa('ip', ['-json', '-statistics', 'link', 'show', LINK])).stdout);
  return { up: stats64.tx.bytes, down: stats64.rx.bytes };
}

async function measure(build) {
  await writeData(MEGABYTES);
  const [before, start] = [await bytesOnLink(), performance.now()];
  const result = await build();
  const [seconds, after] = [(performance.now() - start) / 1000, await bytesOnLink()];
  return { result, seconds, up: (after.up - before.up) / 1e6, down: (after.down - before.down) / 1e6 };
}

const build = (name) => [
  'build',
  scratch,
  '--platform',
  'linux/amd64,linux/arm64',
  '-t',
  `${REGISTRY}/${name}`,
  '--push',
];
const settings = ['--buildkitd-config', `${scratch}/buildkitd.toml`, '--driver-opt', 'network=host', '--json'];
const ours = (name) =>
  execa(process.execPath, [...REPORTING_PEAK, bin, ...build(name), ...settings], {
    env: { XDG_CACHE_HOME: `${scratch}/cache-${name}` },
  });

const stopRegistry = await startDistantRegistry();
try {
  await writeData(1);
  const { builder } = JSON.parse((await ours('warm-up')).stdout.replace(/\d+$/, ''));
  const plain = await measure(() => docker('buildx', ...build('plain'), '--builder', builder));
  const own = await measure(() => ours('ours'));
  const row = (name, { seconds, up, down }, memory = '') =>
    `| ${name} | ${seconds.toFixed(1)} s | ${(seconds / plain.seconds).toFixed(2)}× | ${up.toFixed(0)} MB | ${down.toFixed(1)} MB | ${memory} |`;
  console.log(
    `| ${MEGABYTES} MB over 100 Mbit/s | Time | Ratio | Sent | Received | Peak memory |\n|---|---|---|---|---|---|`,
  );
  console.log(row('`buildx build --push`', plain));
  console.log(row('`multiarch-build build --push`', own, `${peakMegabytes(own.result)} MB`));
} finally {
  stopRegistry();
  await execa(process.execPath, [bin, 'clean']);
  rmSync(scratch, { recursive: true, force: true });
}
