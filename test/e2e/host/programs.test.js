import { writeFileSync } from 'node:fs';
import { execa } from 'execa';
import { readInstance } from '../../../src/core/clients/binfmt/instance.ts';
import { parseProbeResults, probeRunnerProgram } from '../../../src/core/steps/host/probe-runner.ts';
import { ARCHITECTURES, findArchitecture } from '../../../src/core/formats/platform/architectures.ts';
import { assemble } from '../../../src/core/formats/assembler/assembler.ts';
import { SYSCALLS } from '../../../src/core/formats/assembler/instructions.ts';
import { probeProgram } from '../../../src/core/formats/assembler/probe.ts';
import { directoryWith } from '../../support/files.js';
import { resetBinfmt, registerQemu, writeBinfmt } from '../../support/host.js';
import { BINFMT } from '../../support/lab.js';

beforeEach(resetBinfmt);
afterAll(resetBinfmt);

function place(directory, name, program) {
  writeFileSync(`${directory}/${name}`, program, { mode: 0o755 });
  return `${directory}/${name}`;
}

test.each(ARCHITECTURES)("The $name probe runs under QEMU and Debian's own rule", async (architecture) => {
  const probe = place(directoryWith(), 'probe', probeProgram(architecture));
  if (architecture.name !== 'amd64') registerQemu(architecture.qemu);
  expect((await execa(probe, ['a', 'b', 'c'], { reject: false })).exitCode).toBe(4);
});

test.each([
  ['amd64', 'env'],
  ['arm64', 'qemu-aarch64'],
])(
  'The probe runner for %s reads the same handlers as Node does, and tells the outcomes apart',
  async (machine, runner) => {
    registerQemu('s390x');
    registerQemu('riscv64', { flags: '' });
    // Names of every length up to the padding's period, and one that is not ASCII.
    for (const name of ['a', 'ab', 'abc', 'abcd', 'abcde', 'abcdef', 'abcdefg', 'größe 1']) {
      writeBinfmt('register', `:${name}:E::${name}::/bin/true:`);
    }
    const root = directoryWith();
    const architectures = ['s390x', 'riscv64', 'ppc64le'].map(findArchitecture);
    for (const each of architectures) place(root, each.name, probeProgram(each));
    const survey = async (options) => {
      const program = place(root, 'probe-runner', probeRunnerProgram(machine, architectures, options));
      return parseProbeResults((await execa(runner, [program], { cwd: root })).stdout, architectures);
    };

    expect((await survey({ binfmt: BINFMT })).instance).toEqual(await readInstance());
    const { outcomes, confined } = await survey({ root });
    expect(confined).toBe(true);
    expect([...outcomes.values()].map(({ result }) => result)).toEqual(['ran', 'no-interpreter', 'no-handler']);
  },
);

// QEMU has threads, so it cannot enter a user namespace, and the arm64 launcher cannot be run here as a whole.
test.each([
  ['amd64', 'x86_64'],
  ['arm64', 'aarch64'],
])('Each system call of %s has the number that QEMU knows it by', async (machine, qemu) => {
  const names = [...Object.keys(SYSCALLS).filter((name) => name !== 'exit'), 'exit'];
  // With these arguments every one of them fails, or does nothing.
  const caller = assemble(machine, (program) => names.forEach((name) => program.call(name, -1, 0, 0)));
  const path = place(directoryWith(), 'caller', caller);
  const { stderr } = await execa(`qemu-${qemu}`, ['-strace', path], { reject: false });
  expect(stderr.match(/(?<=^\d+ )\w+/gm)).toEqual(names);
});

test('An arm64 program hands on the arguments and the environment that are on its stack', async () => {
  const stack = (index) => ({ register: 'stack', plus: index * 8 });
  const program = assemble('arm64', (each) => each.call('execve', '/bin/sh', stack(2), stack(6)));
  const args = [place(directoryWith(), 'launcher', program), 'sh', '-c', 'echo $0 $WORD'];
  expect((await execa('qemu-aarch64', args, { env: { WORD: 'kept' } })).stdout).toBe('sh kept');
});
