import { Args, Flags } from '@oclif/core';
import type { SwitchRequest } from '../../../core/commands/binfmt.ts';
import { ReportingCommand } from '../../command.ts';
import { renderChanges } from '../../terminal/host.ts';

abstract class BinfmtSwitch extends ReportingCommand {
  static override description = 'Works on this machine, and needs root.';
  static override strict = false;
  static override args = {
    handler: Args.string({
      ignoreStdin: true,
      description: "A handler's name, a platform, or a pattern such as 'qemu-*'",
    }),
  };
  static override flags = { all: Flags.boolean({ summary: 'Act on binfmt_misc as a whole' }) };

  protected abstract readonly action: SwitchRequest['action'];

  async run(): Promise<void> {
    const { argv, flags } = await this.parse(BinfmtSwitch);
    const { switchHandlers } = await import('../../../core/commands/binfmt.ts');
    const request = { action: this.action, names: argv as string[], all: flags.all };
    await this.report(flags, (options) => switchHandlers(request, options), renderChanges);
  }
}

export class BinfmtEnable extends BinfmtSwitch {
  static override summary = 'Enable handlers, or binfmt_misc itself';
  static override examples = ['<%= config.bin %> binfmt enable qemu-aarch64', '<%= config.bin %> binfmt enable --all'];
  protected readonly action = 'enable';
}

export class BinfmtDisable extends BinfmtSwitch {
  static override summary = 'Disable handlers, or binfmt_misc itself, and keep them';
  static override examples = ['<%= config.bin %> binfmt disable arm64 s390x'];
  protected readonly action = 'disable';
}

export class BinfmtRemove extends BinfmtSwitch {
  static override summary = 'Remove handlers';
  static override examples = ['<%= config.bin %> binfmt remove arm64', "<%= config.bin %> binfmt remove 'qemu-*'"];
  protected readonly action = 'remove';
}

export class BinfmtRegister extends ReportingCommand {
  static override summary = 'Register a rule of your own';
  static override description =
    'Checks the rule first and names the field that is wrong, where the kernel would only say "Invalid argument". ' +
    'Works on this machine, and needs root.';
  static override examples = [String.raw`<%= config.bin %> binfmt register ':wasm:M::\x00asm::/usr/bin/wasmtime:'`];
  static override args = {
    rule: Args.string({
      required: true,
      ignoreStdin: true,
      description: ':name:type:offset:magic:mask:interpreter:flags',
    }),
  };
  static override flags = {
    force: Flags.boolean({ summary: "Accept a rule that matches this machine's own programs" }),
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(BinfmtRegister);
    const { registerHandler } = await import('../../../core/commands/binfmt.ts');
    await this.report(flags, (options) => registerHandler({ ...args, force: flags.force }, options), renderChanges);
  }
}
