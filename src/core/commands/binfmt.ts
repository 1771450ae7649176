import { requireLinux } from '../clients/binfmt/access.ts';
import { architecturesOf } from '../formats/binfmt/qemu.ts';
import { parsePlatforms } from '../formats/platform/parse.ts';
import { ExitCode, usageFailure } from '../runtime/failure.ts';
import { notice } from '../runtime/finding.ts';
import { enforce, reporting, type Report } from '../runtime/report.ts';
import type { RunOptions } from '../runtime/runtime.ts';
import {
  describeHandlers,
  draftBootFiles,
  explainChoice,
  installFromFiles,
  installFromImage,
  registerRule,
  switchEntries,
  writeBootFiles,
  type ExportRequest,
  type FileInstallRequest,
  type HandlerAction,
  type HandlerChoice,
  type HandlerList,
  type ImageInstallRequest,
  type InstallResult,
  type RegisterRequest,
} from '../steps/host/host.ts';

export function listHandlers(options: RunOptions = {}): Promise<Report & HandlerList> {
  return reporting<HandlerList>(options, { state: undefined, handlers: [] }, async (runtime, result) => {
    Object.assign(result, await describeHandlers(runtime));
  });
}

/** Which handler the kernel would run a file with, and why. */
export function whichHandler(file: string, options: RunOptions = {}): Promise<Report & HandlerChoice> {
  const unknown: HandlerChoice = { file, handler: null, reason: '', passedOver: [] };
  return reporting(options, unknown, async (runtime, result) => {
    Object.assign(result, await explainChoice(runtime, file));
  });
}

/** Any of `qemuPath`, `qemuSuffix`, `persistent` and `credential` chooses QEMU on this machine over an image. */
export interface InstallRequest extends FileInstallRequest, ImageInstallRequest {
  /** Names as people type them, or `all`, which is the default. */
  platforms?: string[];
}

/** Installs handlers where there is no working one, or with `reset`, in any case. */
export function installHandlers(
  request: InstallRequest = {},
  options: RunOptions = {},
): Promise<Report & InstallResult> {
  return reporting<InstallResult>(options, { platforms: [], changes: [] }, async (runtime, result) => {
    const words = (request.platforms ?? []).flatMap((list) => list.split(/[\s,]+/)).filter(Boolean);
    const isAll = (word: string): boolean => word.toLowerCase() === 'all';
    const named = architecturesOf(parsePlatforms(words.filter((word) => !isAll(word))));
    const all = words.length === 0 || words.some(isAll);
    const installing = usesOwnQemu(request)
      ? installFromFiles(runtime, all ? 'all' : named, request)
      : installFromImage(runtime, { named, all }, request);
    for await (const { platforms = [], changes = [] } of installing) {
      result.platforms.push(...platforms);
      result.changes.push(...changes);
    }
    const natives = all ? [] : result.platforms.filter(({ runs }) => runs === 'native');
    const skipped = natives.map(({ platform }) =>
      notice({ code: 'platform-native', message: `${platform} runs natively, so it gets no handler.`, platform }),
    );
    enforce(runtime, skipped, ExitCode.refused);
  });
}

function usesOwnQemu({ qemuPath, qemuSuffix, persistent, credential, engine, binfmtImage }: InstallRequest): boolean {
  if ([qemuPath, qemuSuffix, persistent, credential].every((option) => option === undefined)) return false;
  if (!(engine ?? binfmtImage)) return true;
  throw usageFailure({
    code: 'usage',
    message:
      '--qemu-path, --qemu-suffix, --persistent and --credential use QEMU on this machine, with no image or engine.',
    fix: 'Leave out either those, or --binfmt-image and --engine.',
  });
}

export interface SwitchRequest {
  action: HandlerAction;
  /** Entries' names, platforms, or patterns such as qemu-*. */
  names?: string[];
  /** Acts on binfmt_misc as a whole instead. */
  all?: boolean;
}

export interface HandlerChanges {
  /** As sentences. */
  changes: string[];
}

export function switchHandlers(
  { action, names = [], all = false }: SwitchRequest,
  options: RunOptions = {},
): Promise<Report & HandlerChanges> {
  return reporting<HandlerChanges>(options, { changes: [] }, async (runtime, { changes }) => {
    if (all === names.length > 0) {
      const message = `Name the handlers to ${action} or give --all, but not both.`;
      throw usageFailure({ code: 'usage', message, fix: 'See their names with `multiarch-build binfmt list`.' });
    }
    for await (const change of switchEntries(runtime, action, names)) changes.push(change);
  });
}

export function registerHandler(request: RegisterRequest, options: RunOptions = {}): Promise<Report & HandlerChanges> {
  return reporting<HandlerChanges>(options, { changes: [] }, async (runtime, { changes }) => {
    changes.push(`Registered the handler ${await registerRule(runtime, request)}`);
  });
}

export interface ExportResult {
  files: string[];
  /** Loads the files now. */
  loadCommand?: string[];
}

/** Writes the files from which systemd or binfmt-support registers handlers at every boot. */
export function exportHandlers(request: ExportRequest, options: RunOptions = {}): Promise<Report & ExportResult> {
  return reporting<ExportResult>(options, { files: [] }, async (runtime, result) => {
    requireLinux('binfmt export');
    const draft = await draftBootFiles(runtime, request);
    for await (const path of writeBootFiles(draft)) result.files.push(path);
    result.loadCommand = draft.loadCommand;
  });
}
