import { isRefusal, RegistryFailure } from '../../formats/image-failure.ts';
import type { ContentStore, PlatformImage } from '../../formats/oci/image-description.ts';
import type { PlatformRecord, VerificationRecord } from '../../formats/part-file.ts';
import { formatPlatform } from '../../formats/platform/platform.ts';
import { error } from '../../runtime/finding.ts';
import { allFinished } from '../../runtime/promises.ts';
import type { CheckOptions } from '../settings.ts';
import type { CheckedPlatform } from './check-platforms.ts';
import { isSummary } from './rules/compare.ts';
import { RULES_VERSION } from './rules/version.ts';

/** What a part file says of an image that has passed. */
export function recordOf(
  checked: readonly CheckedPlatform[],
  { level, allowForeign = [] }: { level: VerificationRecord['level']; allowForeign?: readonly string[] },
): VerificationRecord {
  const platforms = checked.map(({ result, findings, summary }) => ({
    ...result,
    platform: formatPlatform(result.platform),
    findings,
    summary,
  }));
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
    const hasDoubts = found.findings.length + found.summary.doubts.length > 0;
    const mayDiffer = hasDoubts && allowForeign.some((glob) => !record.allowForeign.includes(glob));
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
