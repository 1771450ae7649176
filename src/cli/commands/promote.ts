import { Args, Flags } from '@oclif/core';
import { collectGarbageLessOften } from '../../heap.ts';
import { ReportingCommand } from '../command.ts';
import { checkFlags, checkOptions } from '../flags/checks.ts';
import { releaseFlags, releaseOptions } from '../flags/release.ts';
import { repeatable } from '../flags/repeatable.ts';
import { styleFor } from '../terminal/style.ts';
import { renderPublished } from '../terminal/targets.ts';

export class Promote extends ReportingCommand {
  static override summary = 'Verify an image, copy it with its digest and signatures, and tag it';
  static override description =
    'Takes an image from staging to production, or a tag back to an earlier image. Attestations, cosign signatures ' +
    'and other referrers are copied before any tag is updated. Several images are tagged only if all pass. Needs no Docker.';
  static override examples = [
    '<%= config.bin %> promote ghcr.io/me/staging/app:1.4.7 --release ghcr.io/me/app',
    '<%= config.bin %> promote ghcr.io/me/app:1.4.6 -t ghcr.io/me/app:latest',
    "<%= config.bin %> promote ghcr.io/me/api:rc ghcr.io/me/web:rc -t 'registry.example.com/{target}:stable'",
  ];
  static override strict = false;
  static override args = {
    source: Args.string({
      description: 'Images by tag or digest, as [TARGET=]IMAGE',
      required: true,
      ignoreStdin: true,
    }),
  };
  static override flags = {
    tag: repeatable('A tag to point at it, in any repository or registry', '[TARGET=]NAME[:TAG]', { char: 't' }),
    ...releaseFlags,
    release: repeatable("Tag this image with the source's version, or else with Git's", 'IMAGE[:VERSION]'),
    platform: repeatable('Exactly the platforms that it must have (default: those that it claims)', 'LIST'),
    'dry-run': Flags.boolean({ summary: 'List the tags that would be updated, and copy nothing' }),
    ...checkFlags,
  };

  async run(): Promise<void> {
    const { argv, flags } = await this.parse(Promote);
    const { promote } = await import('../../core/commands/promote.ts');
    collectGarbageLessOften();
    const request = {
      ...checkOptions(flags),
      ...releaseOptions(flags),
      source: argv as string[],
      tags: flags.tag,
      platforms: flags.platform,
      dryRun: flags['dry-run'],
    };
    await this.report(
      flags,
      (options) => promote(request, options),
      (report) => renderPublished(styleFor(process.stdout), report),
    );
  }
}
