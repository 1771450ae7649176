// The tests in test/unit/verify judge made-up headers. These hold the readers against real compilers' output.
import { busybox, otherSystems } from '../../support/programs.js';
import { verifyPlatform } from '../../support/verify.js';

const others = await otherSystems();
const alone = (platform, program) =>
  verifyPlatform({ platform, compression: 'none', layers: [{ app: program }], config: { Cmd: ['/app'] } });

describe('a program in an image of each platform', () => {
  const PLATFORMS = ['amd64', 'arm64', 'arm/v7', 'arm/v6', '386', 'ppc64le', 's390x', 'riscv64'];
  const ALSO_RUNS = { amd64: ['386'], arm64: ['arm/v7', 'arm/v6'], 'arm/v7': ['arm/v6'] };

  test.each(PLATFORMS)('%s passes its own and what its CPUs also run, and fails all others', async (platform) => {
    const passing = [];
    for (const built of PLATFORMS) if ((await alone(platform, await busybox(built))).ok) passing.push(built);
    expect(passing).toEqual([platform, ...(ALSO_RUNS[platform] ?? [])]);
  });

  test('byte order tells ppc64le from ppc64', async () => {
    expect((await alone('ppc64', await busybox('ppc64le'))).codes).toEqual(['foreign-entrypoint']);
  });

  test.each([
    ['an arm/v7 program', 'arm/v6', () => busybox('arm/v7')],
    ['a macOS amd64 program (Mach-O)', 'amd64', () => others.machO],
    ['a macOS 386 and amd64 program (Mach-O)', 'amd64', () => others.universal],
    ['a Windows amd64 program (PE)', 'amd64', () => others.windows],
    ['a freebsd 386 program', '386', () => others.freebsd],
  ])('%s is named as such in a linux/%s image', async (description, platform, program) => {
    const { findings } = await alone(platform, await program());
    expect(findings.map(({ message }) => message)).toEqual([
      `The command runs /app, ${description}, which linux/${platform} cannot run.`,
    ]);
  });
});
