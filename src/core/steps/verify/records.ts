import { isRefusal, RegistryFailure } from '../../formats/image-failure.ts';
import type { ContentStore, PlatformImage } from '../../formats/oci/image-description.ts';
import type { PlatformRecord, VerificationRecord } from '../../formats/part-file.ts';
import { formatPlatform, type Platform } from '../../formats/platform/platform.ts';
import { error, type Finding } from '../../runtime/finding.ts';
import { allFinished } from '../../runtime/promises.ts';
import type { CheckOptions } from '../settings.ts';
import { isSummary, type Summary } from './rules/summary.ts';
import { recordStart, type Outcome } from './running/outcomes.ts';

/** Raise it whenever an image that passed could now fail, or `Summary` changes. `merge` checks older parts again. */
const RULES_VERSION = 3;

export interface VerifiedPlatform {
  platform: Platform;
  digest: string;
  /** Compressed bytes of its layers and config. Like `configDigest`, it is absent if the manifest is. */
  size?: number;
  configDigest?: string;
}

export interface CheckedPlatform {
  result: VerifiedPlatform;
  /** Before the comparison with the other platforms, for which `summary` is. */
  findings: Finding[];
  summary?: Summary;
}

/** What a part file says of an image that has passed. */
export function recordOf(
  checked: readonly CheckedPlatform[],
  outcomes: readonly Outcome[],
  { level, allowForeign = [] }: { level: VerificationRecord['level']; allowForeign?: readonly string[] },
): VerificationRecord {
  const platforms = checked.map(({ result, findings, summary }) => {
    const platform = formatPlatform(result.platform);
    const outcome = outcomes.find((each) => each.platform === platform);
    return { ...result, platform, findings, summary, start: outcome && recordStart(outcome) };
  });
  return { rules: RULES_VERSION, level, allowForeign: [...allowForeign], platforms };
}

/** The record of this very manifest, if checking it again under `checks` could find nothing new. */
export function findRecord(
  records: readonly VerificationRecord[],
  { descriptor, platform }: PlatformImage,
  checks: { level: CheckOptions['verify']; allowForeign?: readonly string[] },
): PlatformRecord | undefined {
  const { level, allowForeign = [] } = checks;
  for (const record of records) {
    const found = record.platforms.find(
      (each) => each.digest === descriptor.digest && each.platform === formatPlatform(platform),
    );
    if (!found || record.rules !== RULES_VERSION) continue;
    if (level === 'manifest') return record.level === level ? found : { ...found, findings: [], summary: undefined };
    if (!isSummary(found.summary)) continue;
    const allowedNoMore = record.allowForeign.every((glob) => allowForeign.includes(glob));
    // A further glob could silence a warning, and under `strict` that decides.
    const hasWarnings = found.findings.length + found.summary.comparables.length > 0;
    const mayDiffer = hasWarnings && allowForeign.some((glob) => !record.allowForeign.includes(glob));
    if (record.level === 'files' && allowedNoMore && !mayDiffer) return found;
  }
  return undefined;
}

/** Takes the record's word for the content. Only that it is all still there is checked, as far as the registry tells. */
export async function checkByRecord(
  store: ContentStore,
  image: PlatformImage,
  { findings, summary, ...recorded }: PlatformRecord,
): Promise<CheckedPlatform> {
  const result = { ...recorded, platform: image.platform };
  try {
    const { config, layers } = await image.manifest();
    await allFinished([config, ...layers].filter(({ urls }) => !urls?.length).map(store.confirm));
  } catch (thrown) {
    if (!(thrown instanceof RegistryFailure)) throw thrown;
    if (!isRefusal(thrown)) return { result, findings: [error({ ...thrown.problem, platform: recorded.platform })] };
  }
  return { result, findings, summary: isSummary(summary) ? summary : undefined };
}
