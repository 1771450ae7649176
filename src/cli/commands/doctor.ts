import { Flags } from '@oclif/core';
import { ReportingCommand } from '../command.ts';
import { engineFlag, installerFlag } from '../flags/host.ts';
import { renderDoctor } from '../terminal/host.ts';
import { styleFor } from '../terminal/style.ts';

export class Doctor extends ReportingCommand {
  static override summary = 'Check that this Docker host can build the platforms, and repair it';
  static override description =
    "Checks Docker, buildx and the daemon's kernel, and runs a tiny program of each platform in an empty root. " +
    'Exits 3 if a platform cannot be built. Changes nothing without --fix.';
  static override examples = [
    '<%= config.bin %> doctor',
    '<%= config.bin %> doctor --platform arm64,arm/v7,s390x --fix',
    '<%= config.bin %> doctor --engine podman --json',
  ];
  static override flags = {
    platform: Flags.string({
      summary: 'The platforms to check (default: linux/amd64,linux/arm64)',
      helpValue: 'LIST',
      multiple: true,
    }),
    fix: Flags.boolean({ summary: 'Install, enable or replace the handlers that these platforms need' }),
    engine: engineFlag,
    'binfmt-image': installerFlag,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Doctor);
    const { doctor } = await import('../../core/commands/doctor.ts');
    const { platform: platforms, fix, engine, 'binfmt-image': binfmtImage } = flags;
    await this.report(
      flags,
      (options) => doctor({ platforms, fix, engine, binfmtImage }, options),
      (report) => renderDoctor(styleFor(process.stdout), report),
    );
  }
}
