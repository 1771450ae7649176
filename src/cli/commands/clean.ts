import { ReportingCommand } from '../command.ts';

export class Clean extends ReportingCommand {
  static override summary = 'Remove our builders and caches';
  static override description =
    'Leaves your own builders, the QEMU handlers, and any builder that a running build is using.';
  static override examples = ['<%= config.bin %> clean', '<%= config.bin %> clean --json'];

  async run(): Promise<void> {
    const { flags } = await this.parse(Clean);
    const { clean } = await import('../../core/commands/clean.ts');
    await this.report(flags, clean, ({ builders, volumes, directories, findings }) => {
      const removed = [
        ...builders.map((name) => `the builder ${name}`),
        ...volumes.map((name) => `the volume ${name}`),
        ...directories,
      ];
      return removed.map((what) => `Removed ${what}`).join('\n') || (findings.length > 0 ? '' : 'Nothing to remove.');
    });
  }
}
