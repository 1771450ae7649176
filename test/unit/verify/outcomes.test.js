// How the ends of containers are judged. test/e2e/verify/start.test.js has real ones.
import { judgeOutcomes, judgeRecordedStarts } from '../../../src/core/steps/verify/running/outcomes.ts';
import { startOptionsFor } from '../../../src/core/steps/verify/running/start-options.ts';

const exited = (exitCode, output = '') => ({ status: 'exited', exitCode, output });
const running = (output = '', rest) => ({ status: 'running', output, ...rest });
const CRASH = 'qemu: uncaught target signal 11 (Segmentation fault) - core dumped\n';
const [FAILS, WARNS] = [['error linux/arm64'], ['warning']];

test.each([
  ['both exit with 0', exited(0), exited(0), []],
  ['one is healthy and one only runs', { status: 'healthy', output: '' }, running(), ['warning linux/arm64']],
  ['both print a usage text', exited(2, 'usage: app-x86_64 FILE\n'), exited(2, 'usage: app-aarch64 FILE\n'), WARNS],
  [
    'both miss a database, at other times and after other remarks',
    exited(1, '12:00:01 [4f2a] connect ECONNREFUSED 127.0.0.1:5432\n'),
    exited(1, 'using the slow fallback\n12:00:09 [77c1] connect ECONNREFUSED 127.0.0.1:5432\n'),
    WARNS,
  ],
  ['one fails where the other runs on', running(), exited(1, 'no JAVA_HOME'), FAILS],
  [
    'one fails, and the other may only be too slow to',
    exited(1, 'no database'),
    running('', { isInconclusive: true }),
    WARNS,
  ],
  [
    "both exit with 1, but one with Maven's complaint about JAVA_HOME",
    exited(1, '[ERROR] No goals have been specified for this build.\n'),
    exited(
      1,
      'The JAVA_HOME environment variable is not defined correctly,\nthis environment variable is needed to run this program.\n',
    ),
    ['warning', ...FAILS],
  ],
  [
    'Node ends on both, with one error for the database and one for a package',
    exited(
      1,
      'Error: connect ECONNREFUSED 127.0.0.1:5432\n    at afterConnect (node:net:1607:16)\n\nNode.js v20.11.0\n',
    ),
    exited(1, "Error: Cannot find module '@a/linux-arm64'\n    at load (node:internal:1:2)\n\nNode.js v20.11.0\n"),
    ['warning', ...FAILS],
  ],
  ['one dies of a signal', exited(0), exited(132), FAILS],
  ['QEMU reports a crash and stays', exited(0), running(CRASH), FAILS],
  ['a script goes on after a crash, and succeeds', exited(0), exited(0, CRASH), ['warning linux/arm64']],
  [
    'a probe of the CPU crashes, and the script runs on in silence',
    running(),
    running(`${CRASH}Segmentation fault\n`),
    ['warning linux/arm64'],
  ],
  [
    'both do without a library, and then miss a database',
    ...Array(2).fill(
      exited(1, '12:00: W dso_loader.cc:64] libcublas.so.11: cannot open shared object file\nno database\n'),
    ),
    WARNS,
  ],
  ['a supervisor goes on after a crash', running(), running(`${CRASH}restarting\nstarted\n`), ['warning linux/arm64']],
  [
    'both lack a symbol',
    exited(1, 'Error relocating /app: fcntl64: symbol not found'),
    exited(1, 'Error relocating /app: fcntl64: symbol not found'),
    ['error linux/amd64', ...FAILS],
  ],
  [
    "both lack a GPU's driver, which the host mounts",
    exited(127, 'error while loading shared libraries: libcuda.so.1: cannot open shared object file'),
    exited(127, 'error while loading shared libraries: libcuda.so.1: cannot open shared object file'),
    WARNS,
  ],
  ['one ends in silence with 127, as a packed program without its loader does', exited(0), exited(127), FAILS],
])('when %s', (_, amd64, arm64, expected) => {
  const findings = judgeOutcomes([
    { platform: 'linux/amd64', isEmulated: false, ...amd64 },
    { platform: 'linux/arm64', isEmulated: true, ...arm64 },
  ]);
  expect(findings.map(({ severity, platform }) => [severity, platform ?? []].flat().join(' '))).toEqual(expected);
});

test.each([
  ['api', ['A=1', 'TOKEN=hush', 'B=2'], ['serve', '--port=80', 'mode=test']],
  ['web', ['A=1'], ['--port=80', 'mode=test']],
  [undefined, ['A=1', 'api=TOKEN', 'api=B=2'], ['api=serve', 'unbuilt=work', '--port=80', '*=mode=test']],
])('the target %s is started with its own settings and those for all', (name, env, args) => {
  const startArgs = ['api=serve', 'unbuilt=work', '--port=80', '*=mode=test'];
  const checks = { start: true, startEnv: ['A=1', 'api=TOKEN', 'api=B=2'], startArgs };
  const run = { settings: { checks }, clients: { daemon: {} }, env: { TOKEN: 'hush' } };
  expect(startOptionsFor(run, name, name ? ['api', 'web'] : [])).toEqual({ env, args });
});

test.each([
  ['exits with 0', { exitCode: 0, seconds: 1 }, ['linux/arm64']],
  ['runs on', { seconds: 5 }, ['linux/arm64']],
  ['was not watched for long enough to fail too', { seconds: 3 }, []],
  ['fails too', { exitCode: 1, seconds: 1 }, []],
  ['was not started', undefined, []],
])('a part that exited with 1 after 2 s is judged beside one that %s', (_, start, refused) => {
  const failing = { platform: 'linux/arm64', start: { exitCode: 1, seconds: 2 } };
  expect(judgeRecordedStarts([{ platform: 'linux/amd64', start }, failing]).map(({ platform }) => platform)).toEqual(
    refused,
  );
});
