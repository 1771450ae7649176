import { usageFailure } from '../../runtime/failure.ts';
import { tryParsePlatform } from '../platform/parse.ts';
import { formatPlatform, type Platform } from '../platform/platform.ts';

export interface Annotation {
  level: string;
  /** Absent if it is for all of them. */
  platform?: Platform;
  key: string;
  value: string;
}

const LEVEL = /^(manifest|index|manifest-descriptor|index-descriptor)(?:\[(.+)\])?$/;

/** buildx's `[LEVEL[,LEVEL...]:]KEY=VALUE`, as one annotation for each level. */
export function parseAnnotations(texts: readonly string[] = [], defaultLevel = 'manifest'): Annotation[] {
  return texts.flatMap((text) => {
    const [, levels = defaultLevel, key, value = ''] = /^(?:([^:=]*):)?([^=]+)=(.*)$/s.exec(text) ?? [];
    return levels.split(',').map((given) => {
      const [, level, platformName] = LEVEL.exec(given || defaultLevel) ?? [];
      const platform = platformName ? tryParsePlatform(platformName) : undefined;
      if (key && level && (platform || !platformName)) return { level, platform, key, value };
      throw usageFailure({
        code: 'annotation-invalid',
        message: `The annotation "${text}" is not of the form [LEVEL:]KEY=VALUE.`,
        fix: 'The levels are manifest, index, manifest-descriptor and index-descriptor.',
      });
    });
  });
}

export function formatAnnotation({ level, platform, key, value }: Annotation): string {
  return `${level}${platform ? `[${formatPlatform(platform)}]` : ''}:${key}=${value}`;
}

/** The annotations that wait for the index that joins partial builds. */
export function isForIndex({ level }: Annotation): boolean {
  return level !== 'manifest';
}
