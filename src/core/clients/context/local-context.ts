import { readdir } from 'node:fs/promises';
import { isAbsolute, join, posix } from 'node:path';
import { isWithin, landingPath, matchesName } from '../../formats/dockerfile/paths.ts';
import type { Step, Transfer } from '../../formats/dockerfile/stage.ts';
import { readTextIfPresent } from '../../runtime/text.ts';
import type { ContextFiles } from './context-files.ts';
import type { DockerfileSource } from './dockerfile-source.ts';

/** A build context whose files can be had on this machine. Paths in it have forward slashes. Nothing here throws. */
export interface LocalContext {
  /** Where to read the file, which from Git is fetched only now. If the context lacks it, nothing is there. */
  locate: (path: string) => Promise<string>;
  list: (directory: string) => Promise<string[]>;
  /** Whether .dockerignore keeps it from the builder. */
  ignores: (path: string) => Promise<boolean>;
}

export function localContext(source: DockerfileSource): LocalContext | undefined {
  if (source.files) return fetchedContext(source.files);
  if (!isAbsolute(source.context)) return undefined;
  const inFolder = (path: string): string => join(source.context, posix.resolve('/', path));
  return {
    locate: (path) => Promise.resolve(inFolder(path)),
    list: (directory) => readdir(inFolder(directory)).catch(() => []),
    ignores: (path) => isIgnored(source, posix.resolve('/', path).slice(1)).catch(() => true),
  };
}

function fetchedContext(files: ContextFiles): LocalContext {
  return {
    // No file has the empty path.
    locate: async (path) => (await files.locate(path).catch(() => undefined)) ?? '',
    list: (directory) => files.list(directory).catch(() => []),
    // BuildKit applies .dockerignore only to a folder that the client sends.
    ignores: () => Promise.resolve(false),
  };
}

/** The paths in the context that the steps may have brought to a path in the image, the latest first. */
export function contextPathsOf(path: string, steps: readonly Step[]): string[] {
  const transfers = steps.flatMap((step) => step.transfers).filter(({ origin }) => !origin);
  return transfers.reverse().flatMap((transfer) => transfer.sources.flatMap((source) => trace(path, transfer, source)));
}

function trace(path: string, transfer: Transfer, source: string): string[] {
  const landing = landingPath(transfer, source);
  const name = posix.basename(path);
  const isFile = posix.dirname(landing) === posix.dirname(path) && matchesName(posix.basename(landing), name);
  if (isFile) return [landing === path ? source : posix.join(posix.dirname(source), name)];
  return isWithin(path, transfer.destination) ? [posix.join(source, posix.relative(transfer.destination, path))] : [];
}

async function isIgnored({ context, path: dockerfile }: DockerfileSource, path: string): Promise<boolean> {
  const own = dockerfile && (await readTextIfPresent(`${dockerfile}.dockerignore`));
  const text = own ?? (await readTextIfPresent(join(context, '.dockerignore')));
  if (!text) return false;
  const { default: picomatch } = await import('picomatch');
  const rules = text.split('\n').filter((line) => line.trim() && !line.startsWith('#'));
  const decisive = rules.findLast((rule) => {
    const pattern = posix.resolve('/', rule.trim().replace(/^!\s*/, '')).slice(1) || '.';
    return picomatch([pattern, `${pattern}/**`], { dot: true, nobrace: true, noextglob: true })(path);
  });
  return decisive !== undefined && !decisive.trim().startsWith('!');
}
