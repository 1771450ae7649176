// Each installer once, for arm64. test/slow/lending has arm/v7, the other installers and real packages.
import { compareBuilds } from '../../support/differential.js';
import { LOGS_AND_CACHES, nodeProject, pythonProject } from './installers.js';
import { howRun } from './lending.js';

async function compare(project, kit) {
  const { differences, report, codes, read } = await compareBuilds(project, { ignore: LOGS_AND_CACHES });
  expect([differences, codes, howRun(report.heavySteps)]).toEqual([[], ['accelerated'], [`linux/arm64 lent ${kit}`]]);
  return read;
}

test('apt installs what it would under emulation', async () => {
  const steps = 'apt-get update && apt-get install -y make && ! apt-get install missing >/said 2>&1';
  const read = await compare({ Dockerfile: `FROM debian\nRUN ${steps}` }, 'apt');
  expect(read('/said').match(/Unable to locate/g)).toHaveLength(1);
  expect(read('/var/lib/dpkg/info/make.list')).toContain('/usr/bin/make');
});

test("pip chooses the target's wheels, and builds on the target", async () => {
  const read = await compare(pythonProject('RUN pip install app ./recorder'), 'python');
  const installed = (name) => read(`/usr/local/lib/python3.13/dist-packages/${name}`);
  expect(['native.py', 'only_aarch64.py', 'recorded.txt'].map(installed)).toEqual([
    expect.stringContaining('manylinux_2_31_aarch64'),
    expect.any(String),
    'aarch64 .cpython-313-aarch64-linux-gnu.so /usr/bin/python3 shop',
  ]);
});

test("npm chooses the target's packages, and runs install scripts on the target", async () => {
  const project = await nodeProject('FROM node:24-slim\nWORKDIR /app\nCOPY . .\nRUN npm install --offline');
  const read = await compare(project, 'node');
  expect(read('/app/node_modules/arm64-glibc/package.json')).toBeDefined();
  expect(read('/app/node_modules/recorder/recorded.txt')).toMatch(/^arm64,\/usr\/local\/bin\/node,.* linux arm64 /);
});
