import { Args } from '@oclif/core';
import { ReportingCommand } from '../command.ts';
import { completionScript, SHELLS } from '../completion.ts';

export class Completion extends ReportingCommand {
  static override summary = 'Print a script that completes commands and flags in your shell';
  static override description = "Load it from your shell's start-up file, as in the examples.";
  static override examples = [
    { description: 'In ~/.bashrc', command: 'eval "$(<%= config.bin %> completion bash)"' },
    { description: 'In ~/.zshrc, after compinit', command: 'eval "$(<%= config.bin %> completion zsh)"' },
    { description: 'In ~/.config/fish/config.fish', command: '<%= config.bin %> completion fish | source' },
  ];
  static override args = {
    shell: Args.string({ description: 'Your shell', options: SHELLS, required: true, ignoreStdin: true }),
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Completion);
    const script = completionScript(args.shell, this.config);
    await this.report(
      flags,
      () => Promise.resolve({ ok: true, exitCode: 0, findings: [], script }),
      () => script,
    );
  }
}
