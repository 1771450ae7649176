import { usageFailure, type Failure } from '../../runtime/failure.ts';
import { likelyMeant } from '../../runtime/text.ts';
import { ARCHITECTURES, findArchitecture } from './architectures.ts';
import { formatPlatform, normalizePlatform, uniquePlatforms, type Platform } from './platform.ts';

const SYSTEMS = [
  ...['linux', 'windows', 'darwin', 'macos', 'freebsd', 'netbsd', 'openbsd', 'dragonfly', 'solaris', 'illumos'],
  ...['aix', 'android', 'ios', 'plan9', 'zos', 'hurd', 'js', 'wasi', 'wasip1', 'wasip2'],
];

const AMBIGUOUS = new Map([
  ['armv8l', 'a 32-bit system on a 64-bit ARM CPU'],
  ['aarch32', 'the 32-bit mode of a 64-bit ARM CPU'],
  ['armv8', 'a CPU that runs both 32-bit and 64-bit programs'],
]);

/** Platforms as people type them: split by commas, spaces or lines. `local` is buildx's word for the client's own. */
export function parsePlatforms(lists: string | readonly string[]): Platform[] {
  const names = [lists].flat().flatMap((list) => list.split(/[\s,]+/));
  return uniquePlatforms(names.filter(Boolean).map(parsePlatform));
}

export function parsePlatform(text: string): Platform {
  const parts = text.trim().toLowerCase().split('/');
  if (parts.join() === 'local') return normalizePlatform({ os: 'linux', architecture: nodeArchitecture() });
  const [first = ''] = parts;
  const isBare = findArchitecture(first) ?? AMBIGUOUS.has(first);
  if (isBare || (parts.length === 1 && !SYSTEMS.includes(first))) parts.unshift('linux');

  const [system = '', architecture = '', variant] = parts;
  const [, os, osVersion] = /^([\w-]+)(?:\(([\w.+-]*)\))?$/.exec(system) ?? [];
  if (!os || parts.length > 3 || ![architecture, variant ?? 'none'].every((part) => /^[\w.-]+$/.test(part))) {
    throw invalid(text, 'is not of the form OS/ARCHITECTURE[/VARIANT]', 'Write it like linux/arm64 or linux/arm/v7.');
  }
  const platform = normalizePlatform({ os, osVersion, architecture, variant });
  rejectTypos(text, platform);
  return platform;
}

/** For names that a Dockerfile or a tool gave, where an unknown one is not the user's typo. */
export function tryParsePlatform(text: string): Platform | undefined {
  try {
    return parsePlatform(text);
  } catch {
    return undefined;
  }
}

function rejectTypos(text: string, platform: Platform): void {
  const { os, architecture, variant } = platform;
  const meaning = AMBIGUOUS.get(architecture);
  if (meaning) {
    throw usageFailure({
      code: 'platform-ambiguous',
      message: `Platform "${text}" is ambiguous: it names ${meaning}.`,
      fix: 'Choose linux/arm/v7 or linux/arm/v8 for 32-bit programs, or linux/arm64 for 64-bit ones.',
    });
  }
  const likelySystem = likelyMeant(os, SYSTEMS);
  if (likelySystem && !SYSTEMS.includes(os)) {
    throw invalid(text, 'has an unknown system', `Did you mean ${formatPlatform({ ...platform, os: likelySystem })}?`);
  }
  if (os !== 'linux') return;

  const known = findArchitecture(architecture);
  if (!known) throw invalid(text, 'has an unknown architecture', suggestArchitecture(architecture));
  if (variant && !known.variants?.test(variant)) {
    const likely = architecture.startsWith('arm')
      ? 'linux/arm64, linux/arm/v7 or linux/arm/v6'
      : `linux/${architecture}`;
    throw invalid(text, `has a variant that ${architecture} lacks`, `Did you mean ${likely}?`);
  }
}

function suggestArchitecture(typo: string): string {
  const spellings = ARCHITECTURES.flatMap(({ name, aliases }) => [name, ...Object.keys(aliases)]);
  const likely = likelyMeant(typo, spellings);
  return likely
    ? `Did you mean ${formatPlatform(normalizePlatform({ os: 'linux', architecture: likely }))}?`
    : `Use one of ${ARCHITECTURES.map(({ name }) => name).join(', ')}.`;
}

function invalid(text: string, reason: string, fix: string): Failure {
  return usageFailure({ code: 'platform-invalid', message: `Platform "${text}" ${reason}.`, fix });
}

function nodeArchitecture(): string {
  return { ia32: '386', ppc64: 'ppc64le' }[process.arch as string] ?? process.arch;
}
