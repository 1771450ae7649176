import { describeBinary, fitOf } from '../../formats/binary/binary.ts';
import { globMatcher } from '../allow-foreign.ts';
import type { ImageConfig } from '../../formats/oci/oci.ts';
import { formatPlatform, type Platform } from '../../formats/platform/platform.ts';
import { notice, type Finding } from '../../runtime/finding.ts';
import type { FileNode, FileTree } from './layers/tree.ts';
import { judgeBundled } from './rules/bundled.ts';
import { describeViolations } from './rules/findings.ts';
import { takeInventory } from './rules/inventory.ts';
import { findViolations } from './rules/judge.ts';
import { findLeaks } from './rules/leaks.ts';
import { judgeLoading } from './rules/loading.ts';
import { describeGaps, judgeObstacles } from './rules/obstacles.ts';
import { judgePortability } from './rules/portability.ts';
import { summarize, type Summary } from './rules/summary.ts';
import type { Obstacle, Started } from './start/observations.ts';

const MAX_STEP_LENGTH = 200;

export interface FileOptions {
  /** Globs of files that may be foreign. */
  allowForeign?: readonly string[];
  /** Makes a foreign file an error even if it has a good reason. `step` is its instruction, without flags. */
  foreignIsError?: (file: { path: string; step?: string }) => boolean;
  /** Steps of its build may have been lent programs. */
  isAccelerated?: boolean;
  /** The files are handed out as they are: any unexplained foreign program fails, and no loader is expected. */
  standalone?: boolean;
}

export type FileCheck = (
  tree: FileTree,
  config: ImageConfig,
  platform: Platform,
) => { findings: Finding[]; summary: Summary };

/** The check of one platform's files against its label. */
export async function createFileCheck({
  allowForeign = [],
  foreignIsError,
  isAccelerated,
  standalone = false,
}: FileOptions): Promise<FileCheck> {
  const isAllowed = await globMatcher(allowForeign);
  return (tree, config, platform) => {
    const steps = layerSteps(config, config.rootfs?.diff_ids?.length ?? 0);
    const stepOf = ({ layer, earlier }: FileNode): string | undefined => {
      const step = steps[layer];
      return earlier && /^RUN .*\bch(mod|own|grp)\b/.test(step ?? '') ? stepOf(earlier) : step;
    };
    const context = { platform: formatPlatform(platform), stepOf: (node: FileNode) => shorten(stepOf(node)) };
    const image = takeInventory(tree, config, platform, { isAllowed, standalone });
    const violations = findViolations(
      image,
      ({ path, node }) => foreignIsError?.({ path, step: stepOf(node) }) ?? false,
    );

    // Only Linux starts files by the rules that are known here, and files that are handed out start elsewhere.
    const isLinuxImage = platform.os === 'linux' && !standalone;
    const counts = ({ kind, path, file }: Obstacle): boolean =>
      (isLinuxImage || (!standalone && kind === 'missing')) && !isAllowed(path) && !(file && isAllowed(file.path));
    const obstacles = judgeObstacles(image.trace.obstacles.filter(counts), context);
    const loads = [...(isLinuxImage ? [judgeLoading(image, context)] : []), judgeBundled(image, context)];
    const verdicts = [...obstacles, ...loads.flatMap((each) => each.verdicts)];
    return {
      findings: [
        ...verdicts.filter(({ isHidden }) => !isHidden).map(({ finding }) => finding),
        ...(isAccelerated ? findLeaks(tree, config, context.platform) : []),
        ...describeViolations(violations, context),
        ...(isLinuxImage ? [...judgePortability(image, context), ...describeGaps(image.trace.gaps, context)] : []),
        ...noteCompanion(image.trace.started, platform),
      ],
      summary: summarize(
        image,
        verdicts,
        loads.flatMap(({ working }) => working),
      ),
    };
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
  return step && step.length > MAX_STEP_LENGTH ? `${step.slice(0, MAX_STEP_LENGTH)}…` : step;
}

/** The Dockerfile instruction behind each layer, or nothing if the history does not account for them all. */
function layerSteps({ history }: ImageConfig, layers: number): (string | undefined)[] {
  const steps = (history ?? []).filter((step) => !step.empty_layer);
  return steps.length === layers ? steps.map((step) => tidy(step.created_by ?? '') || undefined) : [];
}

/** Builders add the shell, a signature, and the build arguments, whose values are not ours to print. */
function tidy(createdBy: string): string {
  return createdBy
    .replace(/ # buildkit$/, '')
    .replace(/^\/bin\/sh -c #\(nop\)/, '')
    .replace(/^(?:RUN )?(?:\|\d+ .*? )?\/bin\/sh -c /s, 'RUN ')
    .replace(/^(?:RUN )?\|\d+ (?:\w+=\S* )*/, 'RUN ')
    .replace(/\s+/g, ' ')
    .trim();
}
