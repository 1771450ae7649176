import { mkdir, readFile, realpath, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import {
  emulatorRule,
  findEmulator,
  isEmulator,
  type Emulator,
  type EmulatorSearch,
  type HandlerFlags,
} from '../../clients/binfmt/emulator.ts';
import { readInstance } from '../../clients/binfmt/instance.ts';
import { withImageCache } from '../../clients/rootfs/image-cache.ts';
import type { Entry, Rule } from '../../formats/binfmt/entry.ts';
import { EXPORT_FORMATS, exportText, type ExportFormat } from '../../formats/binfmt/export-formats.ts';
import { matches } from '../../formats/binfmt/match.ts';
import { architecturesOf, handlerName, typicalProgram } from '../../formats/binfmt/qemu.ts';
import { ARCHITECTURES, type Architecture } from '../../formats/platform/architectures.ts';
import { parsePlatforms } from '../../formats/platform/parse.ts';
import { errorCode, refusal, usageFailure } from '../../runtime/failure.ts';
import { replaceFile } from '../../runtime/replace-file.ts';
import { say, type Runtime } from '../../runtime/runtime.ts';
import { readTextIfPresent } from '../../runtime/text.ts';
import { emulatorFromImage } from './emulators.ts';
import { isNativeHere } from './native.ts';

/** Where QEMU that exists only inside the installer image is put, for the boot to find. */
const EMULATOR_HOME = '/usr/local/libexec/multiarch-build';

export interface ExportRequest extends EmulatorSearch, HandlerFlags {
  format: keyof typeof EXPORT_FORMATS;
  /** Platforms, `all`, or names of registered entries. Default: the platforms that QEMU serves now, or else all. */
  names?: string[];
  /** Default: where that format is read at boot. */
  directory?: string;
  binfmtImage?: string;
  /** Overwrites files that something else wrote. */
  force?: boolean;
}

export interface BootFiles {
  directory: string;
  /** By path. */
  texts: Map<string, string>;
  loadCommand: string[];
}

/** Refuses if a file that something else wrote is in the way. */
export async function draftBootFiles(runtime: Runtime, request: ExportRequest): Promise<BootFiles> {
  const format: ExportFormat = EXPORT_FORMATS[request.format];
  const directory = resolve(runtime.cwd, request.directory ?? format.directory);
  const rules = await chooseRules(runtime, request);
  const texts = new Map(rules.map((rule) => [join(directory, format.fileName(rule)), exportText(format, rule)]));
  if (!request.force) for (const path of texts.keys()) await writing(directory, refuseOthersFile(path, format));
  return { directory, texts, loadCommand: format.loadCommand(directory, rules.map(format.fileName)) };
}

/** Yields each path once its file is written. */
export async function* writeBootFiles({ directory, texts }: BootFiles): AsyncGenerator<string> {
  await writing(directory, mkdir(directory, { recursive: true }));
  for (const [path, text] of texts) {
    await writing(directory, writeFile(path, text));
    yield path;
  }
}

async function chooseRules(runtime: Runtime, request: ExportRequest): Promise<Rule[]> {
  const { entries } = await readInstance();
  const { names = [] } = request;
  const named = entries.filter(({ name }) => names.includes(name));
  const typed = architecturesOf(
    parsePlatforms(names.filter((word) => word !== 'all' && !named.some(({ name }) => name === word))),
  );
  const served = (names.length > 0 ? named : entries.filter(({ enabled }) => enabled)).flatMap(servedByQemu);
  const required = new Set([...typed, ...served]);
  const all = names.includes('all') || (names.length === 0 && required.size === 0);

  const rules: Rule[] = named.filter((entry) => servedByQemu(entry).length === 0);
  for (const architecture of all ? ARCHITECTURES : required) {
    if (await isNativeHere(runtime, architecture)) continue;
    const found = required.has(architecture)
      ? await lastingEmulator(runtime, architecture, entries, request)
      : await findEmulator(runtime, architecture, request);
    if (isEmulator(found)) rules.push(emulatorRule(found, request));
  }
  if (rules.length > 0) return rules;
  throw usageFailure({
    code: 'export-nothing',
    message:
      "There is nothing to export: no platform but this machine's own was named, has a handler, or has a static QEMU here.",
    fix: `Name the platforms: \`multiarch-build binfmt export --${request.format} arm64 s390x\`.`,
  });
}

function servedByQemu(entry: Entry): Architecture[] {
  return entry.interpreter.includes('qemu') ? ARCHITECTURES.filter((each) => matches(entry, typicalProgram(each))) : [];
}

/** An installer's handler names a file of a container that is long gone, which the next boot would not find. */
async function lastingEmulator(
  runtime: Runtime,
  architecture: Architecture,
  entries: readonly Entry[],
  request: ExportRequest,
): Promise<Emulator> {
  const current = entries.find((entry) => entry.enabled && servedByQemu(entry).includes(architecture));
  const path = await realpath(current?.interpreter ?? '').catch(() => undefined);
  const inUse = path && { qemuPath: dirname(path), qemuSuffix: basename(path).slice(handlerName(architecture).length) };
  const isChosen = request.qemuPath !== undefined || request.qemuSuffix !== undefined;
  const searches = isChosen ? [request] : request.binfmtImage ? [] : [...(inUse ? [inUse] : []), {}];
  for (const search of searches) {
    const found = await findEmulator(runtime, architecture, search);
    if (isEmulator(found)) return found;
    if (isChosen) throw refusal(found);
  }
  return withImageCache(runtime, async (cache) =>
    keep(runtime, await emulatorFromImage(runtime, cache, architecture, request.binfmtImage)),
  );
}

async function keep(runtime: Runtime, emulator: Emulator): Promise<Emulator> {
  const path = join(EMULATOR_HOME, handlerName(emulator.architecture));
  // The kernel may hold the previous copy open, which forbids writing to it but not replacing it.
  const copying = readFile(emulator.path).then((bytes) => replaceFile(path, bytes, { mode: 0o755 }));
  await writing(EMULATOR_HOME, copying);
  say(runtime, 'host', `Copied QEMU out of the installer image to ${path}`);
  return { ...emulator, path };
}

async function refuseOthersFile(path: string, { signature }: ExportFormat): Promise<void> {
  if ((await readTextIfPresent(path))?.startsWith(signature) ?? true) return;
  throw refusal({
    code: 'export-would-overwrite',
    message: `${path} was written by something else, so nothing was exported.`,
    fix: 'Add `--force` to replace it, or choose another `--exportdir`.',
  });
}

async function writing(directory: string, work: Promise<unknown>): Promise<void> {
  await work.catch((thrown: unknown) => {
    if (!errorCode(thrown)) throw thrown;
    const message = `Cannot write to ${directory} (${errorCode(thrown)}).`;
    throw refusal(
      { code: 'export-unwritable', message, fix: 'Run this with sudo, or choose another `--exportdir`.' },
      { cause: thrown },
    );
  });
}
