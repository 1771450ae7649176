import { Args } from '@oclif/core';
import { ReportingCommand } from '../../command.ts';
import { renderChoice, renderHandlers } from '../../terminal/host.ts';
import { styleFor } from '../../terminal/style.ts';

export class BinfmtList extends ReportingCommand {
  static override summary = "List this machine's handlers";
  static override description = 'The newest comes first, which is the order in which the kernel tries them.';
  static override examples = ['<%= config.bin %> binfmt list', '<%= config.bin %> binfmt list --json'];

  async run(): Promise<void> {
    const { flags } = await this.parse(BinfmtList);
    const { listHandlers } = await import('../../../core/commands/binfmt.ts');
    await this.report(flags, listHandlers, (report) => renderHandlers(styleFor(process.stdout), report));
  }
}

export class BinfmtWhich extends ReportingCommand {
  static override summary = 'Say which handler would run a file, and why';
  static override description = "Matches the file against this machine's handlers as the kernel does. It is not run.";
  static override examples = ['<%= config.bin %> binfmt which ./build/server-arm64'];
  static override args = { file: Args.string({ required: true, ignoreStdin: true, description: 'A program' }) };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(BinfmtWhich);
    const { whichHandler } = await import('../../../core/commands/binfmt.ts');
    await this.report(
      flags,
      (options) => whichHandler(args.file, options),
      (report) => renderChoice(styleFor(process.stdout), report),
    );
  }
}
