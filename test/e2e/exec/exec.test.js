import { once } from 'node:events';
import { chmodSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { execa } from 'execa';
import { bin, expectExit } from '../../support/cli.js';
import { startFaultProxy } from '../../support/fault-proxy.js';
import { directoryWith } from '../../support/files.js';
import { binfmtContents, busyboxFor, cliUnder, resetBinfmt, NOBODY, registerQemu } from '../../support/host.js';
import { docker } from '../../support/lab.js';

const roots = {};
const cache = sharedDirectory();
const exec = (args, options) =>
  cliUnder(NOBODY, ['exec', ...args], { cwd: '/', ...options, env: { XDG_CACHE_HOME: cache, ...options?.env } });

function sharedDirectory(mode = 0o777) {
  const directory = directoryWith();
  chmodSync(directory, mode);
  return directory;
}

async function exportRoot(platform) {
  const root = sharedDirectory(0o755);
  const container = await docker('create', '--platform', platform, await busyboxFor(platform));
  await execa('docker', ['export', container]).pipe('tar', ['-x', '-C', root]);
  await docker('rm', container);
  return root;
}

/** Starts a command in the arm64 root and waits for its first output. */
async function start(script) {
  const args = [...NOBODY.slice(1), process.execPath, bin, 'exec', '--rootfs', roots.arm64, '--', 'sh', '-c', script];
  const run = execa(NOBODY[0], args, { reject: false, cwd: '/' });
  await once(run.stdout, 'data');
  return { run };
}

beforeAll(async () => {
  await resetBinfmt();
  roots.arm64 = await exportRoot('linux/arm64');
  roots.s390x = await exportRoot('linux/s390x');
  // A root that this user cannot give mount points.
  for (const name of ['proc', 'dev']) rmSync(`${roots.s390x}/${name}`, { recursive: true });
});
afterEach(resetBinfmt);

test.each([
  ['arm64', 'aarch64'],
  ['s390x', 's390x'],
])('uid 65534 runs a shell and its children in an %s root, with /proc and /dev', async (name, machine) => {
  registerQemu(machine, { interpreter: '/no/such/qemu', flags: '' });
  const before = binfmtContents();
  const script = 'uname -m; id -u; head -c 3 /dev/zero | wc -c; grep -c ^Pid /proc/self/status; cat >/tmp/kept; exit 7';
  const result = await exec(['--rootfs', roots[name], '--', 'sh', '-c', script], { input: 'from outside' });
  expectExit(result, 7);
  expect(result.stdout.split('\n')).toEqual([machine, '0', '3', '1']);
  expect(readFileSync(`${roots[name]}/tmp/kept`, 'utf8')).toBe('from outside');
  expect(binfmtContents()).toEqual(before);
});

test('A host command keeps its user, folder, variables and arguments, and can start foreign programs', async () => {
  const script = `id -u; pwd; echo "$WORD"; ${roots.arm64}/bin/uname -m; ${roots.s390x}/bin/uname -m; printf '[%s]' "$@"`;
  const args = ['--platform', 'arm64,s390x', '--', 'sh', '-c', script, 'sh', '--help', '', '--', 'a b', '$HOME'];
  const { stdout } = await exec(args, { cwd: cache, env: { WORD: 'kept' } });
  expect(stdout.split('\n')).toEqual(['65534', cache, 'kept', 'aarch64', 's390x', '[--help][][--][a b][$HOME]']);
});

test.each(['INT', 'TERM', 'HUP', 'USR1'])('SIG%s reaches the command, whose exit code comes back', async (signal) => {
  const { run } = await start(`trap 'exit 42' ${signal}; echo ready; while :; do sleep 0.05; done`);
  process.kill(run.pid, `SIG${signal}`);
  expectExit(await run, 42);
});

test('A command that a signal ends gives 128 plus its number, and one that loses its parent ends too', async () => {
  expectExit(await exec(['--rootfs', roots.arm64, '--', 'sh', '-c', 'kill -TERM $$']), 143);
  const { run } = await start('echo ready; exec sleep 600');
  run.kill('SIGKILL');
  // The command shares the output pipe, so this settles only when it has gone.
  expect((await run).signal).toBe('SIGKILL');
});

test('With no QEMU on PATH, it comes out of the installer image, once', async () => {
  const run = () =>
    cliUnder(
      [...NOBODY, 'env', 'PATH=/nowhere', `XDG_CACHE_HOME=${cache}`],
      ['exec', '--rootfs', roots.arm64, 'uname'],
    );
  expect(await run()).toMatchObject({
    stdout: 'Linux',
    stderr: expect.stringContaining('Unpacking tonistiigi/binfmt'),
  });
  expect(await run()).toMatchObject({ stdout: 'Linux', stderr: '' });
});

test('An image is unpacked once, and what a run changes in it is gone in the next', async () => {
  const run = (script) => exec(['--image', 'busybox', '--platform', 'arm/v7', '--', 'sh', '-c', script]);
  const first = await Promise.all([1, 2, 3].map(() => run('rm /bin/ls && touch /new && uname -m')));
  expect(first.map(({ stdout }) => stdout)).toEqual(['armv7l', 'armv7l', 'armv7l']);
  expect(await run('ls /new /bin/ls 2>/dev/null')).toMatchObject({ stdout: '/bin/ls', stderr: '' });
  expect(readdirSync(`${cache}/multiarch-build/roots`).filter((name) => name.includes('draft'))).toEqual([]);
});

test("An image's own command runs when none is given, for a user with no home too", async () => {
  const result = await exec(['--image', 'busybox', '--platform', 's390x'], {
    input: 'uname -m',
    env: { XDG_CACHE_HOME: '/etc/passwd' },
  });
  expect(result.stdout).toBe('s390x');
});

test('When the registry has gone, the copy from an earlier run is used, with a warning', async () => {
  const proxy = await startFaultProxy();
  const run = () => exec(['--json', '--image', `${proxy.host}/library/busybox`, '--platform', 'arm/v7', '--', 'true']);
  expect((await run()).report).toMatchObject({ ok: true, findings: [] });
  proxy.rules.push({ reset: true });
  expect((await run()).report).toMatchObject({ ok: true, findings: [{ code: 'exec-image-stale' }] });
});

test('A folder that is no root is left as it was', async () => {
  const folder = sharedDirectory();
  expectExit(await exec(['--rootfs', folder, '--', '/bin/sh']), 127);
  expect(readdirSync(folder)).toEqual([]);
});

test("Under --json, the command's output goes to standard error", async () => {
  const result = await exec(['--json', '--rootfs', roots.arm64, '--', 'sh', '-c', 'echo hello; exit 5']);
  expect(result).toMatchObject({
    exitCode: 5,
    stderr: 'hello',
    report: { ok: false, handlers: [{ name: 'qemu-aarch64' }] },
  });
});

test.each([
  ['a command that is not there', () => ['--rootfs', roots.arm64, '--', 'nope'], 127, 'exec-command-not-found'],
  ['a file that is no program', () => ['--rootfs', roots.arm64, '--', '/etc/passwd'], 126, 'exec-cannot-run'],
  ['a root that is not there', () => ['--rootfs', '/no/such/root'], 2, 'exec-root-invalid'],
  ['a folder that is not there', () => ['--rootfs', roots.arm64, '-w', '/nope'], 2, 'exec-workdir-invalid'],
  ['a --qemu-path without QEMU', () => ['--rootfs', roots.arm64, '--qemu-path', cache], 3, 'qemu-not-found'],
  [
    'a platform that the image lacks',
    () => ['--image', 'busybox', '--platform', 'mips64'],
    3,
    'exec-image-lacks-platform',
  ],
  ['nothing to emulate', () => ['--', 'true'], 2, 'usage'],
])('It names %s', async (_, args, exitCode, code) => {
  expect(await exec(['--json', ...args()])).toMatchObject({ exitCode, codes: [code] });
});

test.each([
  ['an old kernel', ['setarch', '--uname-2.6'], /2\.6\..*too old.*6\.7/],
  [
    'user namespaces switched off',
    ['unshare', '-Ur', 'sh', '-c', 'echo 0 >/proc/sys/user/max_user_namespaces && exec "$@"', 'sh'],
    /switched off: user\.max_user_namespaces is 0/,
  ],
])('It says so when it meets %s', async (_, wrapper, message) => {
  const result = await cliUnder(wrapper, ['exec', '--platform', 'arm64', '--', 'true']);
  expectExit(result, 3);
  expect(result.stderr).toMatch(message);
});
