import { warning, type Finding } from '../core/runtime/finding.ts';

/** As buildx writes one into its metadata under BUILDX_METADATA_WARNINGS. */
interface BuildWarning {
  /** In base64. */
  short?: string;
  url?: string;
  sourceInfo?: { filename?: string };
  range?: { start?: { line?: number } }[];
}

/** What BuildKit's own checks of the Dockerfile found. */
export function buildChecks(metadata: Record<string, unknown> = {}): Finding[] {
  const warnings = (metadata['buildx.build.warnings'] ?? []) as BuildWarning[];
  return warnings.map(({ short = '', url, sourceInfo, range }) => {
    const [file, line] = [sourceInfo?.filename, range?.[0]?.start?.line];
    return warning({
      code: 'build-check',
      message: Buffer.from(short, 'base64')
        .toString()
        .replace(/ \(line \d+\)$/, ''),
      fix: url && `See ${url}`,
      location: file && line ? { file, line } : undefined,
    });
  });
}
