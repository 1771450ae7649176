import { describeBinary, fitOf } from '../../formats/binary/binary.ts';
import { globMatcher } from '../../formats/globs.ts';
import type { ImageConfig } from '../../formats/oci/oci.ts';
import { formatPlatform, type Platform } from '../../formats/platform/platform.ts';
import { notice, type Finding } from '../../runtime/finding.ts';
import { layerSteps } from './layers/history.ts';
import type { FileNode, FileTree } from './layers/tree.ts';
import { describeObstacle, describeOffences } from './rules/findings.ts';
import { findOffences } from './rules/judge.ts';
import { traceStart, type Started } from './start/trace.ts';

const LONGEST_STEP = 200;

export interface FileOptions {
  /** Globs of files that may be foreign. */
  allowForeign?: readonly string[];
  /** Makes a foreign file an error even if it has a good reason. `step` is its instruction, without flags. */
  foreignIsError?: (file: { path: string; step?: string }) => boolean;
  /** The files are handed out as they are: any unexplained foreign program fails, and no loader is expected. */
  standalone?: boolean;
}

export type FileCheck = (tree: FileTree, config: ImageConfig, platform: Platform) => Finding[];

/** The check of one platform's files against its label. */
export async function createFileCheck({
  allowForeign = [],
  foreignIsError,
  standalone = false,
}: FileOptions): Promise<FileCheck> {
  const isAllowed = await globMatcher(allowForeign);
  return (tree, config, platform) => {
    const steps = layerSteps(config, config.rootfs?.diff_ids?.length ?? 0);
    const stepOf = ({ layer, earlier }: FileNode): string | undefined => {
      const step = steps[layer ?? -1];
      return earlier && /^RUN .*\bch(mod|own|grp)\b/.test(step ?? '') ? stepOf(earlier) : step;
    };
    const subject = { platform: formatPlatform(platform), stepOf: (node: FileNode) => shorten(stepOf(node)) };
    // Windows has paths and a shell of its own.
    const trace = traceStart(tree, platform.os === 'windows' ? {} : config, platform);
    const offences = findOffences(tree, trace, platform, {
      isAllowed,
      standalone,
      mustBeNative: ({ path, node }) => foreignIsError?.({ path, step: stepOf(node) }) ?? false,
    });
    const obstacles = standalone ? [] : trace.obstacles.filter(({ path, file }) => !isAllowed(file?.path ?? path));
    const distinct = new Map(obstacles.map((obstacle) => [obstacle.path, obstacle]));
    return [
      ...[...distinct.values()].map((obstacle) => describeObstacle(obstacle, subject)),
      ...describeOffences(offences, subject),
      ...noteCompanion(trace.started, platform),
    ];
  };
}

function noteCompanion(started: Started[], platform: Platform): Finding[] {
  const file = started.find(({ node }) => node.binary && fitOf(node.binary, platform) === 'companion');
  if (!file) return [];
  return [
    notice({
      code: 'entrypoint-32-bit',
      message: `${file.starter} runs ${file.named}, ${describeBinary(file.node.binary!)}. Not every 64-bit machine runs 32-bit code.`,
      fix: 'Use a 64-bit build if there is one.',
      platform: formatPlatform(platform),
      path: file.path,
    }),
  ];
}

function shorten(step: string | undefined): string | undefined {
  return step && step.length > LONGEST_STEP ? `${step.slice(0, LONGEST_STEP)}…` : step;
}
