const WARNINGS = 'buildx.build.warnings';

/** The `--metadata-file` of `buildx bake`: each target's under its name, and the warnings of all beside them. */
export function bakeMetadata(targets: readonly { name?: string; metadata?: object }[]): Record<string, unknown> {
  const entries = targets.flatMap(({ name = '', metadata }): [string, unknown][] => {
    if (!metadata) return [];
    const { [WARNINGS]: warnings, ...own } = metadata as Record<string, unknown>;
    return warnings
      ? [
          [name, own],
          [WARNINGS, warnings],
        ]
      : [[name, own]];
  });
  return Object.fromEntries(entries);
}
