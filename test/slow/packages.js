// usage: npm run test:packages
// Installs real packages for amd64 and arm64, which takes the internet. Then, in the lab, verifies an image of each as
// it was installed and with the two platforms swapped. Prints a Markdown table, and fails on a wrong answer.
import { readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { fileURLToPath } from 'node:url';
import { execa } from 'execa';
import { deriveImage, startContainer } from '../support/derived-image.js';
import { installedLayer, PACKAGES } from './installers.js';

const CACHE = `${tmpdir()}/multiarch-build-packages`;
const BASES = { pip: 'python', npm: 'node' };
const ARCHITECTURES = ['amd64', 'arm64'];
/** These bring every platform's code, so there is no wrong way to install them. */
const UNIVERSAL = /^(bcrypt|argon2|bufferutil|classic-level|@datadog|win-ca|keccak|secp256k1|@azure|tree-sitter)\b/;
const inCheckout = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

const node = (code) => ['node', '-e', code];
/** Each is also run, on arm64: the package, how it is installed, the command, and whether that works. */
const RUNS = [
  ['npm', 'esbuild', { architecture: 'amd64' }, node("require('esbuild').transformSync('1')"), false],
  ['npm', 'sharp', { libc: 'musl' }, node("require('sharp')"), false],
  ['npm', 'sharp', {}, node("require('sharp')"), true],
  ['pip', 'numpy', { libc: 'musl' }, ['python3', '-c', 'import numpy'], false],
  ['pip', 'debugpy', {}, ['python3', '-c', 'import debugpy'], true],
  ['npm', '@datadog/libdatadog@0.7', {}, node("require('@datadog/libdatadog').load('process-discovery')"), true],
  ['npm', '@datadog/native-metrics', {}, node("require('@datadog/native-metrics')"), true],
];

/** These have no addon for arm64. Reading only warns, and `--start` must find out whether they load without one. */
const WITHOUT_ADDON = {
  'keccak@3.0.4': true,
  'secp256k1@4.0.5': true,
  'bufferutil@4.0.9': true,
  '@azure/msal-node-runtime@0.20.7': true,
  'tree-sitter@0.21.1': false,
};

const packages = Object.entries(PACKAGES).flatMap(([installer, names]) => names.map((name) => ({ installer, name })));
const layerOf = (wanted) => installedLayer(CACHE, { architecture: 'arm64', ...wanted });

if (process.argv[2] === '--installed') await check();
else await installAndEnterLab();

async function installAndEnterLab() {
  for (const each of packages) for (const architecture of ARCHITECTURES) await layerOf({ ...each, architecture });
  for (const [installer, name, how] of RUNS) await layerOf({ installer, name, ...how });
  const lab = (...args) => execa(inCheckout('test/lab/lab'), args, { stdio: 'inherit', reject: false });
  await lab('image', 'binfmt', ...Object.values(BASES));
  process.exitCode = (await lab('exec', 'node', fileURLToPath(import.meta.url), '--installed')).exitCode;
}

async function check() {
  const report = (cells, isRight) => {
    console.log(`| ${cells.join(' | ')} |${isRight ? '' : ' WRONG'}`);
    if (!isRight) process.exitCode = 1;
  };
  console.log('| Package | As installed | Platforms swapped |\n| --- | --- | --- |');
  for (const each of packages) {
    const right = await verify(await imageOf(each, { amd64: {}, arm64: {} }));
    const swapped = { amd64: { architecture: 'arm64' }, arm64: { architecture: 'amd64' } };
    const wrong = UNIVERSAL.test(each.name) ? undefined : await verify(await imageOf(each, swapped));
    const isRefused = (platform) => wrong.some((one) => one.severity === 'error' && one.platform.endsWith(platform));
    const isQuiet = (platform) => right.filter((one) => one.platform.endsWith(platform)).length <= 1;
    // For arm64 there is only a portable wheel of debugpy, which suits amd64 too.
    const refusable = each.name === 'debugpy' ? ['arm64'] : ARCHITECTURES;
    const passes = right.every(({ severity }) => severity !== 'error') && ARCHITECTURES.every(isQuiet);
    report(
      [each.name, describe(right), wrong ? describe(wrong) : ''],
      passes && (!wrong || refusable.every(isRefused)),
    );
  }

  await execa(inCheckout('bin/run.js'), ['binfmt', 'install', 'arm64']);
  console.log('\n| On arm64 | Verdict | Runs |\n| --- | --- | --- |');
  for (const [installer, name, how, command, works] of RUNS) {
    const image = await imageOf({ installer, name }, { arm64: how });
    const findings = await verify(image);
    const runs = (await startContainer(image, 'arm64', { command })).exitCode === 0;
    const isRight = works ? findings.length === 0 : findings.some(({ severity }) => severity === 'error');
    report(
      [[name, ...Object.values(how)].join(' for '), describe(findings), runs ? 'yes' : 'no'],
      isRight && runs === works,
    );
  }

  console.log('\n| On arm64 | Reading | With --start | Loads |\n| --- | --- | --- | --- |');
  for (const [name, loads] of Object.entries(WITHOUT_ADDON)) {
    const image = await imageOf({ installer: 'npm', name }, { arm64: {} });
    const [read, started] = [describe(await verify(image)), describe(await verify(image, '--start'))];
    const command = node(`require('${name.replace(/@[\d.]+$/, '')}')`);
    const runs = (await startContainer(image, 'arm64', { command })).exitCode === 0;
    const settled = loads ? 'no finding' : 'error addon-missing on arm64';
    report(
      [name, read, started, runs ? 'yes' : 'no'],
      read === 'warning addon-missing on arm64' && started === settled && runs === loads,
    );
  }
}

async function imageOf(wanted, platforms) {
  const entries = Object.entries(platforms).map(async ([architecture, how]) => {
    const layer = readFileSync(await layerOf({ ...wanted, architecture, ...how }));
    return [architecture, { layers: [layer], config: { WorkingDir: '/app' } }];
  });
  return deriveImage(BASES[wanted.installer], Object.fromEntries(await Promise.all(entries)));
}

async function verify(image, ...flags) {
  const { stdout } = await execa(inCheckout('bin/run.js'), ['verify', image, ...flags, '--json'], { reject: false });
  return JSON.parse(stdout).findings;
}

function describe(findings) {
  const kinds = findings.map(({ severity, code, platform }) => `${severity} ${code} on ${platform.split('/')[1]}`);
  return [...new Set(kinds)].join(', ') || 'no finding';
}
