import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { openInstance, warnIfDisabled } from '../../clients/binfmt/access.ts';
import { readStart, summarizeElf } from '../../clients/binfmt/executable.ts';
import type { Entry, Instance } from '../../formats/binfmt/entry.ts';
import { matches, pickHandler, type ExecutedFile } from '../../formats/binfmt/match.ts';
import { ownArchitecture, typicalProgram } from '../../formats/binfmt/qemu.ts';
import { ARCHITECTURES } from '../../formats/platform/architectures.ts';
import { errorCode, usageFailure } from '../../runtime/failure.ts';
import { warning } from '../../runtime/finding.ts';
import { announce } from '../../runtime/report.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { listWords } from '../../runtime/text.ts';

export interface ListedHandler extends Entry {
  /** Those whose programs it matches, whatever its name. */
  architectures: string[];
  /** A newer entry that the kernel picks instead. */
  hiddenBy?: string;
}

export interface HandlerList {
  state?: Instance['state'];
  /** In the order in which the kernel tries them. */
  handlers: ListedHandler[];
}

export interface HandlerChoice {
  file: string;
  /** Of an ELF file. */
  architecture?: string;
  /** Null if binfmt_misc leaves the file alone. */
  handler: Entry | null;
  reason: string;
  /** Entries that match too, but are disabled or older. */
  passedOver: Entry[];
}

export async function describeHandlers(runtime: Runtime): Promise<HandlerList> {
  const instance = await openInstance('read');
  warnIfDisabled(runtime, instance);
  const handlers = instance.entries.map((entry) => {
    const served = ARCHITECTURES.filter((each) => matches(entry, typicalProgram(each)));
    const winners = entry.enabled ? served.map((each) => pickHandler(instance, typicalProgram(each))) : [];
    const hiddenBy = winners.find((winner) => winner !== entry)?.name;
    return { ...entry, architectures: served.map(({ name }) => name), hiddenBy };
  });
  return { state: instance.state, handlers };
}

export async function explainChoice(runtime: Runtime, file: string): Promise<HandlerChoice> {
  const candidate = { path: file, header: await readHeader(resolve(runtime.cwd, file)) };
  const instance = await openInstance('read');
  warnIfDisabled(runtime, instance);
  const handler = pickHandler(instance, candidate);
  const architecture = summarizeElf(candidate.header)?.architecture?.name;
  const passedOver = instance.entries.filter((entry) => entry !== handler && matches(entry, candidate));
  const reason = handler ? whyPicked(handler, passedOver) : whyNone(candidate, passedOver, architecture);

  const { name, companion } = ownArchitecture();
  if (!handler && architecture && architecture !== name && architecture !== companion) {
    const message = `Running ${file} would fail with "exec format error".`;
    const fix = `Run \`multiarch-build binfmt install ${architecture}\`.`;
    announce(runtime, [warning({ code: 'handler-missing', message, fix, platform: `linux/${architecture}` })]);
  }
  return { file, architecture, handler: handler ?? null, reason, passedOver };
}

async function readHeader(path: string): Promise<Buffer> {
  const unreadable = (reason: string, options?: ErrorOptions): Error =>
    usageFailure(
      {
        code: 'binfmt-file-unreadable',
        message: `Cannot read ${path}: ${reason}.`,
        fix: 'Give the path of a program that this user can read.',
      },
      options,
    );
  try {
    if ((await stat(path)).isFile()) return await readStart(path);
  } catch (thrown) {
    const code = errorCode(thrown);
    throw unreadable(code === 'ENOENT' ? 'there is no such file' : String(code), { cause: thrown });
  }
  throw unreadable('it is not a regular file');
}

function whyPicked({ extension, offset, magic, mask }: Entry, passedOver: Entry[]): string {
  const match =
    extension === undefined
      ? `The bytes at offset ${offset} match its magic ${magic}${mask ? ' under its mask' : ''}.`
      : `The name ends in its extension .${extension}.`;
  return [match, ...describePassedOver(passedOver, 'older')].join(' ');
}

function whyNone({ header }: ExecutedFile, passedOver: Entry[], architecture: string | undefined): string {
  const interpreter = /^#![ \t]*(\S+)/.exec(Buffer.from(header).toString())?.[1];
  const kind = interpreter
    ? `It is a script, so the kernel goes on to ${interpreter}.`
    : architecture &&
      `It is a program for ${architecture}${architecture === ownArchitecture().name ? ', and runs natively' : ''}.`;
  const unused = describePassedOver(passedOver, 'binfmt_misc is disabled');
  return [...(unused.length > 0 ? unused : ['No entry matches it.']), kind].filter(Boolean).join(' ');
}

function describePassedOver(entries: Entry[], otherwise: string): string[] {
  const names = entries.map(({ name, enabled }) => `${name} (${enabled ? otherwise : 'disabled'})`);
  return names.length > 0 ? [`Matching, but passed over: ${listWords(names)}.`] : [];
}
