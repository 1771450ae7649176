import { change, openInstance, warnIfDisabled } from '../../clients/binfmt/access.ts';
import { isExecutable, readStart } from '../../clients/binfmt/executable.ts';
import { readInstance } from '../../clients/binfmt/instance.ts';
import { findEntry, type Instance, type Rule } from '../../formats/binfmt/entry.ts';
import { matches } from '../../formats/binfmt/match.ts';
import { ownArchitecture, typicalProgram } from '../../formats/binfmt/qemu.ts';
import { parseRule } from '../../formats/binfmt/rule.ts';
import { selectEntries } from '../../formats/binfmt/select.ts';
import { usageFailure } from '../../runtime/failure.ts';
import { reporting, type Report } from '../../runtime/report.ts';
import type { RunOptions } from '../../runtime/runtime.ts';

const ACTIONS = {
  enable: { text: '1', done: 'Enabled' },
  disable: { text: '0', done: 'Disabled' },
  remove: { text: '-1', done: 'Removed' },
};

export interface SwitchRequest {
  action: keyof typeof ACTIONS;
  /** Entries' names, platforms, or patterns such as qemu-*. */
  names?: string[];
  /** Acts on binfmt_misc as a whole instead. */
  all?: boolean;
}

export interface Changes {
  /** As sentences. */
  changes: string[];
}

export function switchHandlers(
  { action, names = [], all = false }: SwitchRequest,
  options: RunOptions = {},
): Promise<Report & Changes> {
  return reporting<Changes>(options, { changes: [] }, async (runtime, { changes }) => {
    if (all === names.length > 0) {
      const message = `Name the handlers to ${action} or give --all, but not both.`;
      throw usageFailure({ code: 'usage', message, fix: 'See their names with `multiarch-build binfmt list`.' });
    }
    const { entries } = await openInstance('write');
    const { text, done } = ACTIONS[action];
    if (all) {
      await change({ file: 'status', text });
      changes.push(`${done} ${action === 'remove' ? 'every handler' : 'binfmt_misc'}`);
    }
    for (const { name } of selectEntries(entries, names)) {
      await change({ file: name, text });
      changes.push(`${done} the handler ${name}`);
    }
    if (action === 'enable') warnIfDisabled(runtime, await readInstance());
  });
}

export interface RegisterRequest {
  /** `:name:type:offset:magic:mask:interpreter:flags` */
  rule: string;
  /** Accepts a rule that takes over this machine's own programs. */
  force?: boolean;
}

export function registerHandler(request: RegisterRequest, options: RunOptions = {}): Promise<Report & Changes> {
  return reporting<Changes>(options, { changes: [] }, async (runtime, { changes }) => {
    const rule = parseRule(request.rule);
    if (rule.flags.includes('F')) await refuseUnopenable(rule);
    if (!request.force) await refuseNativeMatch(rule);
    const instance = await openInstance('write');
    refuseTakenName(instance, rule);
    await change({ file: 'register', text: request.rule });
    changes.push(`Registered the handler ${rule.name}`);
    warnIfDisabled(runtime, instance);
  });
}

async function refuseUnopenable({ interpreter }: Rule): Promise<void> {
  if (await isExecutable(interpreter)) return;
  throw usageFailure({
    code: 'binfmt-rule-invalid',
    message: `The rule's interpreter ${interpreter} is not an executable file, and the F flag makes the kernel open it now.`,
    fix: 'Correct the path, or install the interpreter first.',
  });
}

async function refuseNativeMatch(rule: Rule): Promise<void> {
  const node = { path: '/node', header: await readStart(process.execPath).catch(() => Buffer.alloc(0)) };
  const natives = [typicalProgram(ownArchitecture()), ...(node.header.length > 0 ? [node] : [])];
  if (!natives.some((program) => matches(rule, program))) return;
  throw usageFailure({
    code: 'binfmt-rule-native',
    message:
      "The rule's magic matches this machine's own programs. Once it was registered, none of them might start, not even one to remove it.",
    fix: 'Narrow the magic or the mask, or add `--force` if you mean it.',
  });
}

function refuseTakenName(instance: Instance, { name }: Rule): void {
  if (!findEntry(instance, name)) return;
  throw usageFailure({
    code: 'binfmt-rule-invalid',
    message: `The rule's name "${name}" is already registered, and the kernel never replaces an entry.`,
    fix: 'Choose another name, or remove that entry first with `multiarch-build binfmt remove`.',
  });
}
