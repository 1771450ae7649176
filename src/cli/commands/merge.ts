import { Args, Flags } from '@oclif/core';
import { ReportingCommand } from '../command.ts';
import { checkFlags, checkOptions } from '../flags/checks.ts';
import { releaseFlags, releaseOptions } from '../flags/release.ts';
import { repeatable } from '../flags/repeatable.ts';
import { styleFor } from '../terminal/style.ts';
import { renderPublished } from '../terminal/targets.ts';

export class Merge extends ReportingCommand {
  static override summary = 'Join parts that were built on several machines, verify them, and tag';
  static override description =
    'Makes one index of the parts, with their attestations and annotations. A missing platform, two parts for one ' +
    'platform or parts from different commits exit 4, and no tag is updated. Needs no Docker daemon.';
  static override examples = [
    '<%= config.bin %> merge amd64.json arm64.json -t ghcr.io/me/app:1.0',
    '<%= config.bin %> merge parts/ --platform amd64,arm64,arm/v7 -t ghcr.io/me/app:1.0 -t ghcr.io/me/app:latest',
  ];
  static override strict = false;
  static override args = {
    part: Args.string({
      description: 'Part files, folders of them, or images by tag or digest as [TARGET=]IMAGE',
      required: true,
      ignoreStdin: true,
    }),
  };
  static override flags = {
    tag: repeatable("A tag to point at the result (default for bake's parts: their own)", '[TARGET=]NAME[:TAG]', {
      char: 't',
    }),
    ...releaseFlags,
    platform: repeatable('The platforms that the parts must add up to (default: those that they hold)', 'LIST'),
    annotation: repeatable('Annotate the index', '[LEVEL:]KEY=VALUE'),
    'dry-run': Flags.boolean({ summary: 'Check that the parts fit together, and push nothing' }),
    ...checkFlags,
  };

  async run(): Promise<void> {
    const { argv, flags } = await this.parse(Merge);
    const { merge } = await import('../../core/commands/merge/merge.ts');
    const request = {
      ...checkOptions(flags),
      ...releaseOptions(flags),
      parts: argv as string[],
      tags: flags.tag,
      platforms: flags.platform,
      annotations: flags.annotation,
      dryRun: flags['dry-run'],
    };
    await this.report(
      flags,
      (options) => merge(request, options),
      (report) => renderPublished(styleFor(process.stdout), report),
    );
  }
}
