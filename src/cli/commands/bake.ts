import { Args, Flags } from '@oclif/core';
import type { BakeRequest } from '../../core/commands/bake/request.ts';
import { ReportingCommand } from '../command.ts';
import { builderFlags, builderOptions } from '../flags/builder.ts';
import { checkFlags, checkOptions } from '../flags/checks.ts';
import { durationFlag } from '../flags/duration.ts';
import { releaseFlags, releaseOptions } from '../flags/release.ts';
import { repeatable } from '../flags/repeatable.ts';
import { styleFor } from '../terminal/style.ts';
import { renderBake } from '../terminal/targets.ts';
import { Build } from './build.ts';

const group = { helpGroup: 'BUILDX' };
// No target's name has a colon or a slash.
const REMOTE = /[:/]/;

export class Bake extends ReportingCommand {
  static override summary = 'Build the targets of bake or compose files, verify them all, and only then tag any';
  static override description =
    'buildx reads the files and builds all targets in one call. Each is planned and verified as by build. ' +
    'Flags that docker buildx bake has mean the same here.';
  static override examples = [
    '<%= config.bin %> bake --push',
    '<%= config.bin %> bake -f compose.yaml api web --platform amd64,arm64 --push',
    "<%= config.bin %> bake --push --release 'ghcr.io/me/{target}' --sign keyless",
  ];
  static override strict = false;
  static override args = {
    target: Args.string({
      description: 'Targets and groups (default: default), after the URL of a remote definition if there is one',
      ignoreStdin: true,
    }),
  };
  static override flags = {
    file: repeatable('An HCL, JSON or compose file, or - for standard input', 'PATH', { char: 'f' }),
    set: repeatable('Override a field of the matching targets', 'PATTERN.KEY=VALUE'),
    platform: repeatable('The platforms of every target (default: its own)', 'LIST'),
    push: Flags.boolean({ summary: 'Push by digest, verify every target, then update the tags' }),
    load: Build.flags.load,
    ...releaseFlags,
    release: repeatable("Tag a target with Git's version; {target} stands for each one's name", '[TARGET=]IMAGE'),
    part: Build.flags.part,
    accelerate: Build.flags.accelerate,
    'cache-mounts': Build.flags['cache-mounts'],
    'dry-run': Build.flags['dry-run'],
    timeout: durationFlag({ summary: 'End the build after this long, such as 30m' }),
    progress: Build.flags.progress,
    print: Flags.boolean({ summary: 'Print the resolved definition, and build nothing', ...group }),
    list: Flags.string({ summary: 'List the targets or the variables', helpValue: 'KIND', ...group }),
    var: repeatable('Set a variable', 'NAME=VALUE', group),
    allow: repeatable('Grant an entitlement, such as network.host or fs.read=PATH', 'NAME', group),
    jobs: Flags.string({ char: 'j', summary: 'How many targets to build at once', helpValue: 'N', ...group }),
    'no-cache': Build.flags['no-cache'],
    pull: Build.flags.pull,
    provenance: Build.flags.provenance,
    sbom: Build.flags.sbom,
    policy: repeatable('Set how policies are evaluated', 'KEY=VALUE,...', group),
    call: Build.flags.call,
    check: Build.flags.check,
    'metadata-file': Build.flags['metadata-file'],
    ...checkFlags,
    ...builderFlags,
  };

  /** Before the switches are settled. */
  readonly #typed = [...this.argv];

  async run(): Promise<void> {
    const { argv, flags } = await this.parse(Bake);
    const { bake } = await import('../../core/commands/bake.ts');
    const names = argv as string[];
    const source = REMOTE.test(names[0] ?? '') ? names.shift() : undefined;
    const { set, push, load, part, accelerate, print, list, allow, jobs, provenance, sbom } = flags;
    const request: BakeRequest = {
      ...builderOptions(flags),
      ...checkOptions(flags),
      ...releaseOptions(flags),
      ...{ source, set, push, load, part, accelerate, print, list, allow, jobs, provenance, sbom },
      targets: names,
      cacheMounts: flags['cache-mounts'],
      files: flags.file,
      stdin: process.stdin,
      stdout: flags.json || process.stdout.isTTY ? undefined : process.stdout,
      vars: flags.var,
      platforms: flags.platform,
      noCache: flags['no-cache'] ?? switchedOff(this.#typed, 'no-cache'),
      pull: flags.pull ?? switchedOff(this.#typed, 'pull'),
      policies: flags.policy,
      call: flags.check ? 'check' : flags.call,
      dryRun: flags['dry-run'],
      timeoutSeconds: flags.timeout,
      metadataFile: flags['metadata-file'],
    };
    await this.report(
      { json: flags.json, progress: flags.progress ?? process.env.BUILDKIT_PROGRESS },
      (options) => bake(request, options),
      (report) => renderBake(styleFor(process.stdout), report),
    );
  }
}

/** `--pull=false` overrides the file, which leaving the flag out does not. */
function switchedOff(argv: readonly string[], name: string): false | undefined {
  return argv.some((word) => new RegExp(`^--${name}=(false|f|0)$`, 'i').test(word)) ? false : undefined;
}
