import { Args, Flags } from '@oclif/core';
import { formatCommand, plainText } from '../../../core/runtime/format.ts';
import { ReportingCommand } from '../../command.ts';
import { installerFlag, localQemuFlags } from '../../flags/host.ts';

export class BinfmtExport extends ReportingCommand {
  static override summary = 'Write the files that bring handlers back after a reboot';
  static override description =
    'The files name a static QEMU on this machine. Where there is none, it is copied out of the installer image ' +
    'to /usr/local/libexec/multiarch-build.';
  static override examples = [
    'sudo <%= config.bin %> binfmt export --systemd',
    '<%= config.bin %> binfmt export --debian --exportdir ./binfmts arm64 s390x',
  ];
  static override strict = false;
  static override args = {
    platform: Args.string({
      ignoreStdin: true,
      description: "Platforms, all, or handlers' names (default: the platforms that QEMU serves now, or else all)",
    }),
  };
  static override flags = {
    systemd: Flags.boolean({ summary: 'For systemd-binfmt, in /etc/binfmt.d', exactlyOne: ['systemd', 'debian'] }),
    debian: Flags.boolean({ summary: 'For update-binfmts, in /usr/share/binfmts' }),
    exportdir: Flags.string({ summary: 'Write the files here instead', helpValue: 'DIR' }),
    force: Flags.boolean({ summary: 'Overwrite files that something else wrote' }),
    'binfmt-image': installerFlag,
    ...localQemuFlags,
  };

  async run(): Promise<void> {
    const { argv, flags } = await this.parse(BinfmtExport);
    const { exportHandlers } = await import('../../../core/commands/binfmt.ts');
    const { 'binfmt-image': binfmtImage, 'qemu-path': qemuPath, 'qemu-suffix': qemuSuffix, ...rest } = flags;
    const format = flags.systemd ? 'systemd' : 'debian';
    const request = { ...rest, names: argv as string[], directory: flags.exportdir, binfmtImage, qemuPath, qemuSuffix };
    await this.report(
      flags,
      (options) => exportHandlers({ ...request, format }, options),
      ({ files, loadCommand }) => {
        const next = loadCommand ? [`To load them now: sudo ${formatCommand(loadCommand)}`] : [];
        return plainText([...files.map((file) => `Wrote ${file}`), ...next].join('\n'));
      },
    );
  }
}
