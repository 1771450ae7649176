import { locationIn, type DockerfileSource } from '../../../clients/context/dockerfile-source.ts';
import { localContext } from '../../../clients/context/local-context.ts';
import type { Build } from '../../../formats/dockerfile/stage.ts';
import { formatPlatform } from '../../../formats/platform/platform.ts';
import type { Finding } from '../../../runtime/finding.ts';
import { pause } from '../../../runtime/promises.ts';
import { listWords } from '../../../runtime/text.ts';
import { sharedCacheMounts } from './cache-mounts.ts';
import { compiledForAnotherPlatform } from './compilers.ts';
import { fixedDownloads } from './downloads.ts';
import { knownHangs } from './hangs.ts';
import { hostFiles } from './host-files.ts';
import type { Pitfall } from './pitfall.ts';
import { overriddenArguments, pinnedFinalStage, undeclaredArguments } from './platform-settings.ts';

const CHECKS = [
  overriddenArguments,
  undeclaredArguments,
  pinnedFinalStage,
  fixedDownloads,
  compiledForAnotherPlatform,
  knownHangs,
];

/** One finding for each line and cause, naming all the platforms that it concerns. */
export async function findPitfalls(
  source: DockerfileSource,
  builds: readonly Build[],
  allowForeign: readonly string[] = [],
  signal?: AbortSignal,
): Promise<Finding[]> {
  const context = localContext(source);
  const findSharedMounts = sharedCacheMounts(builds);
  const ofBuild = async (build: Build): Promise<Pitfall[]> => [
    ...CHECKS.flatMap((check) => check(build)),
    ...findSharedMounts(build),
    ...(context ? await hostFiles(build, context, allowForeign) : []),
  ];

  const merged = new Map<string, Pitfall & { platforms: Set<string> }>();
  for (const build of builds) {
    await pause(signal);
    for (const pitfall of await ofBuild(build)) {
      const key = `${pitfall.at.line} ${pitfall.code}`;
      const platforms = merged.get(key)?.platforms ?? new Set();
      merged.set(key, { ...pitfall, platforms: platforms.add(formatPlatform(build.target)) });
    }
  }
  return [...merged.values()]
    .sort((a, b) => a.at.line - b.at.line)
    .map(({ code, severity = 'warning', at, message, fix, platforms: [...platforms] }) => ({
      code,
      severity,
      message: message(listWords(platforms)),
      fix,
      ...(platforms.length === 1 && { platform: platforms[0] }),
      location: locationIn(source, at.line),
    }));
}
