import { copyFileSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { execa } from 'execa';
import { findArchitecture } from '../../../src/core/formats/platform/architectures.ts';
import { probeProgram } from '../../../src/core/formats/assembler/probe.ts';
import { cli, cliJson, expectExit } from '../../support/cli.js';
import { directoryWith } from '../../support/files.js';
import * as host from '../../support/host.js';
import { BINFMT, handlers } from '../../support/lab.js';

const { binfmtContents, cliUnder, machineOf, NOBODY, registerQemu, watchContainers, writeBinfmt } = host;
const binfmt = (...args) => cliJson(['binfmt', ...args]);

beforeEach(host.resetBinfmt);
afterAll(host.resetBinfmt);

test('list and which show the order in which the kernel tries the handlers', async () => {
  for (const name of ['b-old', 'c-new', 'a-off']) registerQemu('aarch64', { name });
  writeBinfmt('a-off', '0');
  const { stdout } = await cliUnder(NOBODY, ['binfmt', 'list']);
  expect(stdout).toMatch(/\na-off +disabled +arm64 .*\nc-new +enabled +arm64 +POCF .*\nb-old +hidden by c-new /);

  const directory = directoryWith({ 'a program': probeProgram(findArchitecture('arm64')), script: '#!/bin/sh\n' });
  const { report } = await binfmt('which', `${directory}/a program`);
  expect(report).toMatchObject({ architecture: 'arm64', handler: { name: 'c-new' } });
  expect(report.reason).toContain('a-off (disabled) and b-old (older)');
  expect((await binfmt('which', `${directory}/script`)).report).toMatchObject({
    handler: null,
    reason: expect.stringContaining('/bin/sh'),
  });
  expect((await binfmt('which', directory)).codes).toEqual(['binfmt-file-unreadable']);
});

test('enable, disable and remove take names, platforms and patterns, and change nothing if one is unknown', async () => {
  registerQemu('aarch64', { name: 'odd-name' });
  registerQemu('s390x');
  registerQemu('riscv64');
  await binfmt('disable', 'linux/arm64', 'qemu-s390x');
  await binfmt('enable', 's390x');
  const before = binfmtContents();
  expect(before).toMatchObject({
    'odd-name': expect.stringMatching(/^disabled/),
    'qemu-s390x': expect.stringMatching(/^enabled/),
  });

  expect((await binfmt('remove', 'qemu-*', 'status')).codes).toEqual(['handler-unknown']);
  expect((await binfmt('remove')).codes).toEqual(['usage']);
  expect((await cliUnder(NOBODY, ['binfmt', 'remove', 'arm64', '--json'])).codes).toEqual(['binfmt-needs-root']);
  expect(binfmtContents()).toEqual(before);

  await binfmt('remove', 'qemu-*');
  await binfmt('disable', '--all');
  expect(binfmtContents()).toEqual({ status: 'disabled\n', 'odd-name': before['odd-name'] });
});

test('register adds a rule that works, and refuses one that is taken, unopenable or fatal', async () => {
  const directory = directoryWith();
  writeFileSync(`${directory}/hello.greeting`, 'hello', { mode: 0o755 });
  expectExit(await binfmt('register', '|greet|E||greeting||/bin/cat|'), 0);
  expect((await execa(`${directory}/hello.greeting`)).stdout).toBe('hello');

  for (const [rule, message] of [
    [':greet:E::other::/bin/cat:', /name "greet" is already registered/],
    [':gone:E::gone::/no/such/file:F', /interpreter \/no\/such\/file/],
    [':every:M::\\x7fELF::/bin/cat:', /this machine's own programs/],
  ]) {
    const result = await binfmt('register', rule);
    expectExit(result, 2);
    expect(result.report.findings[0].message).toMatch(message);
  }
  expect(handlers()).toEqual(['greet']);
});

describe('install', () => {
  test('all gives every foreign platform a handler, and this machine none', async () => {
    const { report } = await binfmt('install', 'all');
    expect(report.ok).toBe(true);
    expect(handlers()).toEqual(expect.arrayContaining(['qemu-aarch64', 'qemu-arm', 'qemu-riscv64', 'qemu-s390x']));
    expect(handlers()).not.toContain('qemu-x86_64');
  });

  test('keeps a working handler until --reset, through an image laid out as multiarch/qemu-user-static', async () => {
    registerQemu('aarch64');
    const args = ['install', 'arm64', 'amd64', '--binfmt-image', 'multiarch/qemu-user-static'];
    expect((await binfmt(...args)).report).toMatchObject({ changes: [], findings: [{ code: 'platform-native' }] });

    expectExit(await binfmt(...args, '--reset'), 0);
    expect(binfmtContents()).toEqual({
      status: 'enabled\n',
      'qemu-aarch64': expect.stringContaining('aarch64-static'),
    });
    expect(await machineOf('linux/arm64')).toBe('aarch64');
  });

  test('registers local QEMU with no container, mounting binfmt_misc first', async () => {
    const directory = directoryWith({ 'with: colon/keep': '' });
    copyFileSync('/usr/bin/qemu-s390x', `${directory}/with: colon/qemu-s390x-mine`);
    await execa('umount', [BINFMT]);
    const args = [
      '--qemu-path',
      `${directory}/with: colon`,
      '--qemu-suffix',
      '-mine',
      '-p',
      'yes',
      '--credential',
      'no',
    ];
    const result = await watchContainers(() => binfmt('install', ...args));
    expectExit(result, 0);
    expect(result.containers).toEqual([]);
    expect(binfmtContents()).toEqual({ status: 'enabled\n', 'qemu-s390x': expect.stringContaining('flags: PF\n') });
    rmSync(directory, { recursive: true });
    expect(await machineOf('linux/s390x')).toBe('s390x');
  });

  test('refuses a QEMU that is missing or dynamically linked before it removes anything', async () => {
    registerQemu('aarch64');
    const before = binfmtContents();
    const directory = directoryWith();
    copyFileSync('/usr/bin/env', `${directory}/qemu-aarch64`);
    const result = await binfmt('install', 'arm64', 's390x', '--reset', '--qemu-path', directory);
    expectExit(result, 3);
    expect(result.codes).toEqual(['qemu-not-static', 'qemu-not-found']);
    expect(binfmtContents()).toEqual(before);
  });
});

describe('export', () => {
  test("gives systemd-binfmt files that bring back the installer's handler, with a QEMU that outlives it", async () => {
    registerQemu('aarch64', { interpreter: '/gone/qemu-aarch64', flags: '' });
    const directory = directoryWith();
    const env = { PATH: directoryWith(), XDG_CACHE_HOME: directoryWith() };
    const result = await cliJson(['binfmt', 'export', '--systemd', '--exportdir', directory], { env });
    expectExit(result, 0);
    expect(readdirSync(directory)).toEqual(['qemu-aarch64.conf']);

    await host.resetBinfmt();
    rmSync(env.XDG_CACHE_HOME, { recursive: true });
    const [program, ...args] = result.report.loadCommand;
    await execa(program, args);
    expect(await machineOf('linux/arm64')).toBe('aarch64');
    rmSync('/usr/local/libexec/multiarch-build', { recursive: true });
  });

  test('gives update-binfmts files that it loads, and doctor then checks its version', async () => {
    writeBinfmt('register', ':greet:E::greeting::/bin/cat:');
    const { report } = await binfmt('export', '--debian', '--exportdir', directoryWith(), 's390x', 'greet');
    const before = binfmtContents();
    await host.resetBinfmt();
    const [program, ...args] = report.loadCommand;
    await execa(program, args);
    try {
      expect(binfmtContents()).toEqual({ ...before, 'qemu-s390x': expect.stringContaining('flags: POCF') });
      expect(await machineOf('linux/s390x')).toBe('s390x');

      const doctor = ['doctor', '--platform', 's390x'];
      expect((await cli(doctor)).stdout).toMatch(/✓ binfmt-support +2\.2/);
      const old = directoryWith({ 'update-binfmts': '#!/bin/sh\necho binfmt-support 2.1.6\n' });
      const { codes } = await cliJson(doctor, { env: { PATH: `${old}:${process.env.PATH}` } });
      expect(codes).toEqual(['binfmt-support-too-old']);
    } finally {
      for (const name of ['greet', 'qemu-s390x']) rmSync(`/var/lib/binfmts/${name}`, { force: true });
    }
  });

  test("overwrites its own files, but nobody else's without --force", async () => {
    const directory = directoryWith({ 'qemu-s390x.conf': '# mine\n' });
    const args = ['export', '--systemd', '--exportdir', directory, 'arm64', 's390x'];
    expect((await binfmt(...args)).codes).toEqual(['export-would-overwrite']);
    expect(existsSync(`${directory}/qemu-aarch64.conf`)).toBe(false);
    expectExit(await binfmt(...args, '--force'), 0);
    expectExit(await binfmt(...args), 0);
    expect(readFileSync(`${directory}/qemu-s390x.conf`, 'utf8')).toMatch(/^:qemu-s390x:M:0:.*:POCF$/m);
  });
});
