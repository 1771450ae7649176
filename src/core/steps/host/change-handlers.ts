import picomatch from 'picomatch';
import { change, openInstance, warnIfDisabled } from '../../clients/binfmt/access.ts';
import { isExecutable, readStart } from '../../clients/binfmt/executable.ts';
import { readInstance } from '../../clients/binfmt/instance.ts';
import { findEntry, type Entry, type Instance, type Rule } from '../../formats/binfmt/entry.ts';
import { matches } from '../../formats/binfmt/match.ts';
import { ownArchitecture, typicalProgram } from '../../formats/binfmt/qemu.ts';
import { parseRule } from '../../formats/binfmt/rule.ts';
import { findArchitecture } from '../../formats/platform/architectures.ts';
import { tryParsePlatform } from '../../formats/platform/parse.ts';
import { usageFailure } from '../../runtime/failure.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { listWords } from '../../runtime/text.ts';

const ACTIONS = {
  enable: { text: '1', done: 'Enabled' },
  disable: { text: '0', done: 'Disabled' },
  remove: { text: '-1', done: 'Removed' },
};

export type HandlerAction = keyof typeof ACTIONS;

/** Yields a sentence for each change, once it is made. With no names, it acts on binfmt_misc as a whole. */
export async function* switchEntries(runtime: Runtime, action: HandlerAction, names: string[]): AsyncGenerator<string> {
  const { entries } = await openInstance('write');
  const { text, done } = ACTIONS[action];
  if (names.length === 0) {
    await change({ file: 'status', text });
    yield `${done} ${action === 'remove' ? 'every handler' : 'binfmt_misc'}`;
  }
  for (const { name } of selectEntries(entries, names)) {
    await change({ file: name, text });
    yield `${done} the handler ${name}`;
  }
  if (action === 'enable') warnIfDisabled(runtime, await readInstance());
}

export interface RegisterRequest {
  /** `:name:type:offset:magic:mask:interpreter:flags` */
  rule: string;
  /** Accepts a rule that takes over this machine's own programs. */
  force?: boolean;
}

/** Returns the new entry's name. */
export async function registerRule(runtime: Runtime, request: RegisterRequest): Promise<string> {
  const rule = parseRule(request.rule);
  if (rule.flags.includes('F')) await refuseUnopenable(rule);
  if (!request.force) await refuseNativeMatch(rule);
  const instance = await openInstance('write');
  refuseTakenName(instance, rule);
  await change({ file: 'register', text: request.rule });
  warnIfDisabled(runtime, instance);
  return rule.name;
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

/** Each word is an entry's name, else a platform, whose entries are found by magic, else a pattern such as qemu-*. */
function selectEntries(entries: readonly Entry[], words: readonly string[]): Entry[] {
  const selected = words.flatMap((word) => {
    const found = entriesFor(entries, word);
    if (found.length > 0) return found;
    const names = listWords(entries.map(({ name }) => name));
    throw usageFailure({
      code: 'handler-unknown',
      message: `No handler is named "${word}" or serves such a platform, so nothing was changed.`,
      fix: names ? `The handlers are ${names}.` : 'There are none: `multiarch-build binfmt install` adds some.',
    });
  });
  return [...new Set(selected)];
}

function entriesFor(entries: readonly Entry[], word: string): Entry[] {
  const named = entries.filter(({ name }) => name === word);
  if (named.length > 0 || !word) return named;
  const architecture = findArchitecture(tryParsePlatform(word)?.architecture ?? '');
  if (architecture) return entries.filter((entry) => matches(entry, typicalProgram(architecture)));
  return entries.filter(({ name }) => picomatch.isMatch(name, word, { dot: true, nonegate: true }));
}
