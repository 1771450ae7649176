import { Args, Flags } from '@oclif/core';
import type { OptimizeReport } from '../../core/commands/optimize.ts';
import { plainText } from '../../core/runtime/format.ts';
import { ReportingCommand } from '../command.ts';
import { repeatable } from '../flags/repeatable.ts';
import { styleFor } from '../terminal/style.ts';

export class Optimize extends ReportingCommand {
  static override summary = 'Show the Dockerfile change that avoids emulation';

  static override description = `Prints a diff that moves build stages to $BUILDPLATFORM, where they run at full speed and build for the target: Go, JavaScript bundles and static sites, JVM archives, dotnet publish and Composer's packages. It says why each other stage must stay, and which of its steps "build --accelerate" lends a native compiler.

Needs neither Docker nor a network. The diff holds only the moves that are certain. "build --accelerate" makes those and more, without touching your files, since it can fall back on the original.`;

  static override examples = [
    { description: 'See what would change', command: '<%= config.bin %> optimize' },
    { description: 'Change the Dockerfile', command: '<%= config.bin %> optimize -f docker/Dockerfile --write .' },
  ];

  static override args = {
    context: Args.string({ description: 'The build context', default: '.', ignoreStdin: true }),
  };

  static override flags = {
    file: Flags.string({ char: 'f', summary: 'The Dockerfile, or - for standard input', helpValue: 'PATH' }),
    write: Flags.boolean({ summary: 'Apply the change to the Dockerfile' }),
    target: Flags.string({ summary: 'The stage that becomes the image', helpValue: 'STAGE' }),
    platform: repeatable('The platforms, if the Dockerfile picks its stages by them', 'LIST'),
    'build-arg': repeatable('A build argument', 'NAME[=VALUE]'),
    'build-context': repeatable('A named context', 'NAME=SOURCE'),
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Optimize);
    const { optimize } = await import('../../core/commands/optimize.ts');
    const request = {
      context: args.context,
      file: flags.file,
      stdin: [args.context, flags.file].includes('-') ? process.stdin : undefined,
      write: flags.write,
      target: flags.target,
      platforms: flags.platform,
      buildArgs: flags['build-arg'],
      buildContexts: flags['build-context'],
    };
    await this.report(flags, (options) => optimize(request, options), renderDiff);
  }
}

/** In a pipe the diff is exact, so that `git apply` takes it. */
function renderDiff({ diff }: OptimizeReport): string {
  const text = diff.replace(/\n$/, '');
  if (!process.stdout.isTTY) return text;
  const { green, red, cyan } = styleFor(process.stdout);
  return plainText(text.replace(/\r$/, '')).replace(/^\+.*/gm, green).replace(/^-.*/gm, red).replace(/^@@.*/gm, cyan);
}
