import { Args, Flags } from '@oclif/core';
import { ReportingCommand } from '../../command.ts';
import { engineFlag, installerFlag, localQemuFlags } from '../../flags/host.ts';
import { renderPlatformHealth } from '../../terminal/host.ts';
import { styleFor } from '../../terminal/style.ts';

export class BinfmtInstall extends ReportingCommand {
  static override summary = 'Install QEMU handlers, from an image or from local files';
  static override description =
    "Installs what is missing or broken into the daemon's kernel, and proves it by running a program. " +
    'With --qemu-path, --qemu-suffix, --persistent or --credential it registers static QEMU from this machine ' +
    "instead, as root and with no container. The machine's own architecture never gets a handler.";
  static override examples = [
    '<%= config.bin %> binfmt install arm64 riscv64',
    '<%= config.bin %> binfmt install all --reset --binfmt-image multiarch/qemu-user-static',
    'sudo <%= config.bin %> binfmt install arm64 --qemu-path /usr/bin',
  ];
  static override strict = false;
  static override args = { platform: Args.string({ ignoreStdin: true, description: 'Platforms, or all (default)' }) };
  static override flags = {
    reset: Flags.boolean({ summary: "Replace these platforms' handlers even if they work" }),
    'binfmt-image': installerFlag,
    engine: engineFlag,
    ...localQemuFlags,
  };

  async run(): Promise<void> {
    const { argv, flags } = await this.parse(BinfmtInstall);
    const { installHandlers } = await import('../../../core/commands/binfmt.ts');
    const { 'binfmt-image': binfmtImage, 'qemu-path': qemuPath, 'qemu-suffix': qemuSuffix, ...rest } = flags;
    await this.report(
      flags,
      (options) =>
        installHandlers({ ...rest, platforms: argv as string[], binfmtImage, qemuPath, qemuSuffix }, options),
      ({ platforms }) => renderPlatformHealth(styleFor(process.stdout), platforms),
    );
  }
}
