import { Command, Errors, Flags, type Interfaces } from '@oclif/core';
import { usageFailure } from '../core/runtime/failure.ts';
import { asFailure, type Report } from '../core/runtime/report.ts';
import type { RunOptions } from '../core/runtime/runtime.ts';
import { settleSwitches, unmarked } from './flags/switches.ts';
import { unknownFlag } from './mistakes.ts';
import { interruptibly } from './signals.ts';
import { createProgress } from './terminal/progress.ts';

type Values = Record<string, unknown>;

/**
 * What all commands share: signals, progress on standard error, `--json` and the exit code.
 * Commands load the core with `import()`, so that `--help` does not pay for it.
 */
export abstract class ReportingCommand extends Command {
  // oclif's own JSON mode prints errors in another shape and loses their exit code.
  static override baseFlags = {
    json: Flags.boolean({ summary: 'Print one JSON document on standard output', helpGroup: 'GLOBAL' }),
  };

  protected override async init(): Promise<void> {
    await super.init();
    this.argv = settleSwitches(this.argv, { ...this.ctor.baseFlags, ...this.ctor.flags });
  }

  protected override async parse<F extends Values, B extends Values, A extends Values>(
    options?: Interfaces.Input<F, B, A>,
    argv?: string[],
  ): Promise<Interfaces.ParserOutput<F, B, A>> {
    const parsed = await super.parse(options, argv).catch((thrown: unknown) => {
      const { flags: [unknown] = [] } = thrown instanceof Errors.CLIError ? (thrown as { flags?: string[] }) : {};
      if (typeof unknown !== 'string') throw thrown;
      throw unknownFlag(this.id ?? '', unknown, { ...this.ctor.baseFlags, ...this.ctor.flags }, { cause: thrown });
    });
    const flags = Object.entries(parsed.flags).map(([name, value]) => [name, unmarked(value)]);
    return { ...parsed, flags: Object.fromEntries(flags) as typeof parsed.flags };
  }

  /** Runs the work, then prints its report: as JSON, or through `render` on standard output. */
  protected async report<R extends Report>(
    flags: { json: boolean; progress?: string },
    work: (options: RunOptions) => Promise<R>,
    render?: (report: R) => string | undefined,
  ): Promise<void> {
    const progress = await createProgress(flags.progress);
    const report = await interruptibly((signal) => work({ signal, onEvent: progress.show })).finally(progress.close);
    finish(report, flags.json ? undefined : (render?.(report) ?? ''));
  }

  protected override catch(thrown: Error): Promise<never> {
    return Promise.reject(thrown);
  }
}

/** Reports what went wrong before a command began its work, such as an unknown flag. */
export async function reportEarlyFailure(thrown: unknown, argv: string[]): Promise<void> {
  if (thrown instanceof Errors.ExitError) {
    process.exitCode = thrown.oclif.exit;
    return;
  }
  const { exitCode, findings } = asFailure(thrown instanceof Errors.CLIError ? badUsage(thrown) : thrown);
  const progress = await createProgress('plain');
  for (const finding of findings) progress.show({ type: 'finding', finding });
  const ownArguments = argv.includes('--') ? argv.slice(0, argv.indexOf('--')) : argv;
  finish({ ok: false, exitCode, findings: [...findings] }, ownArguments.includes('--json') ? undefined : '');
}

function badUsage({ message }: Error): Error {
  return usageFailure({
    code: 'usage',
    message: unmarked(message).replace(/\s*See more help with --help/, ''),
    fix: 'Add `--help` to see the commands, flags and examples.',
  });
}

function finish(report: Report, text: string | undefined): void {
  const output = text ?? JSON.stringify(report, undefined, 2);
  if (output) process.stdout.write(`${output}\n`);
  process.exitCode = report.exitCode;
}
