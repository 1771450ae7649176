import { Args, Flags } from '@oclif/core';
import type { BuildRequest } from '../../core/commands/request/request.ts';
import { ReportingCommand } from '../command.ts';
import { builderFlags, builderOptions } from '../flags/builder.ts';
import { buildxFlags, buildxOptions } from '../flags/buildx.ts';
import { checkFlags, checkOptions } from '../flags/checks.ts';
import { durationFlag } from '../flags/duration.ts';
import { legacyFlags, legacyLimits } from '../flags/legacy.ts';
import { releaseFlags, releaseOptions } from '../flags/release.ts';
import { repeatable } from '../flags/repeatable.ts';
import { renderBuild } from '../terminal/image.ts';
import { styleFor } from '../terminal/style.ts';

export class Build extends ReportingCommand {
  static override summary = 'Build an image for several platforms, verify it, and only then tag it';
  static override description =
    'Installs the QEMU handlers that the build needs, makes a builder, runs buildx, and checks that each platform ' +
    'holds programs for that platform. With no output named, it builds and verifies. ' +
    'Flags that docker buildx build has mean the same here.';
  static override examples = [
    '<%= config.bin %> build . --platform amd64,arm64,arm/v7 -t ghcr.io/me/app:1.0 --push',
    '<%= config.bin %> build . -t app --load --smoke "app --version"',
    '<%= config.bin %> build . --platform arm64 -t ghcr.io/me/app --push --part arm64.json',
    '<%= config.bin %> build . --all-platforms --dry-run',
  ];
  static override args = {
    context: Args.string({
      description: 'A directory, a Git URL, or - for standard input',
      default: '.',
      ignoreStdin: true,
    }),
  };
  static override flags = {
    platform: repeatable('The platforms to build (default: linux/amd64,linux/arm64)', 'LIST'),
    'all-platforms': Flags.boolean({
      summary: 'Build every platform that all the bases offer',
      exclusive: ['platform'],
    }),
    file: Flags.string({ char: 'f', summary: 'The Dockerfile, or - for standard input', helpValue: 'PATH' }),
    tag: repeatable('A name for the image', 'NAME[:TAG]', { char: 't' }),
    push: Flags.boolean({ summary: 'Push by digest, verify, then update the tags' }),
    load: Flags.boolean({ summary: 'Verify, then load into the Docker daemon' }),
    output: repeatable('An output: oci, local, tar, docker, image or registry', 'type=TYPE,...', { char: 'o' }),
    ...releaseFlags,
    part: Flags.string({ summary: 'With --push: update no tag, and write this file for merge', helpValue: 'FILE' }),
    accelerate: Flags.boolean({ summary: 'Move build stages out of emulation, or lend them a native compiler' }),
    'cache-mounts': Flags.string({
      summary: 'Restore the cache mounts of RUN steps from a folder, and save them there',
      helpValue: 'DIR',
    }),
    'dry-run': Flags.boolean({ summary: 'Print the plan and the commands, and change nothing' }),
    timeout: durationFlag({ summary: 'End the build after this long, such as 30m' }),
    progress: Flags.option({ options: ['auto', 'tty', 'plain', 'quiet', 'none', 'rawjson'] as const })({
      summary: 'How to show progress',
    }),
    quiet: Flags.boolean({ char: 'q', summary: 'Show no progress, and print only the digest' }),
    call: Flags.string({
      summary: 'Ask the frontend instead of building: check, outline, targets',
      helpValue: 'METHOD',
      aliases: ['print'],
      helpGroup: 'BUILDX',
    }),
    check: Flags.boolean({ summary: 'Short for --call check', helpGroup: 'BUILDX' }),
    iidfile: Flags.string({ summary: 'Write the image ID to a file', helpValue: 'FILE', helpGroup: 'BUILDX' }),
    'metadata-file': Flags.string({
      summary: "Write buildx's metadata to a file",
      helpValue: 'FILE',
      helpGroup: 'BUILDX',
    }),
    ...checkFlags,
    ...buildxFlags,
    ...builderFlags,
    ...legacyFlags,
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Build);
    const { build } = await import('../../core/commands/build.ts');
    const request: BuildRequest = {
      ...buildxOptions(flags),
      ...builderOptions(flags),
      ...checkOptions(flags),
      ...releaseOptions(flags),
      legacyLimits: legacyLimits(flags),
      context: args.context,
      file: flags.file,
      stdin: [args.context, flags.file].includes('-') ? process.stdin : undefined,
      stdout: flags.json || process.stdout.isTTY ? undefined : process.stdout,
      platforms: flags['all-platforms'] ? 'all' : flags.platform,
      tags: flags.tag,
      push: flags.push,
      load: flags.load,
      outputs: flags.output,
      part: flags.part,
      accelerate: flags.accelerate,
      cacheMounts: flags['cache-mounts'],
      dryRun: flags['dry-run'],
      call: flags.check ? 'check' : flags.call,
      timeoutSeconds: flags.timeout,
      metadataFile: flags['metadata-file'],
      iidfile: flags.iidfile,
    };
    await this.report(
      { json: flags.json, progress: flags.quiet ? 'quiet' : (flags.progress ?? process.env.BUILDKIT_PROGRESS) },
      (options) => build(request, options),
      (report) => {
        if (report.outputs.includes('-')) return undefined;
        return flags.quiet ? (report.ok && report.digest) || undefined : renderBuild(styleFor(process.stdout), report);
      },
    );
  }
}
