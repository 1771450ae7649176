import { Args, Flags } from '@oclif/core';
import { ReportingCommand } from '../command.ts';
import { checkFlags, checkOptions } from '../flags/checks.ts';
import { repeatable } from '../flags/repeatable.ts';
import { renderVerification } from '../terminal/image.ts';
import { styleFor } from '../terminal/style.ts';

export class Verify extends ReportingCommand {
  static override summary = 'Check that each platform of an image holds programs for that platform';
  static override description =
    'Reads the manifest list and streams the layers, without pulling or running anything. ' +
    'Exits 4 if the image is wrong or cannot be checked. Needs no Docker, except for --start, --smoke and docker-daemon:NAME.';
  static override examples = [
    '<%= config.bin %> verify ghcr.io/me/app:1.0',
    '<%= config.bin %> verify ./image.tar --platform amd64,arm64 --strict',
    '<%= config.bin %> verify ghcr.io/me/app:1.0 --allow-foreign "/opt/tools/**" --start',
  ];
  static override args = {
    ref: Args.string({
      description: 'A registry reference, docker-daemon:NAME, an OCI layout or an image archive',
      required: true,
      ignoreStdin: true,
    }),
  };
  static override flags = {
    platform: repeatable('Exactly the platforms that it must have (default: those that it claims)', 'LIST'),
    'ignore-others': Flags.boolean({
      summary: 'Check only the platforms named, and allow others',
      dependsOn: ['platform'],
    }),
    ...checkFlags,
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Verify);
    const { verify } = await import('../../core/commands/verify.ts');
    const request = {
      ...checkOptions(flags),
      image: args.ref,
      platforms: flags.platform,
      ignoreOthers: flags['ignore-others'],
    };
    await this.report(
      flags,
      (options) => verify(request, options),
      (report) => renderVerification(styleFor(process.stdout), report),
    );
  }
}
