import type { Annotation } from '../../formats/oci/annotations.ts';
import type { Platform } from '../../formats/platform/platform.ts';
import type { FileOutput, Target } from '../target.ts';

/**
 * BuildKit fails on `index:` annotations when one platform gives it no index, and docker/metadata-action writes them
 * for every run. So the image gets an index if it goes where one is kept, and otherwise they are left out.
 */
export function fitIndexAnnotations(target: Target, platforms: readonly Platform[]): Target {
  const { annotations, destinations, options } = target;
  if (platforms.length > 1 || destinations.part || !annotations.some(needsIndex)) return target;
  const has = (type: FileOutput['type']): boolean => destinations.files.some((file) => file.type === type);
  if (has('docker') || !(destinations.push || has('oci'))) {
    return { ...target, annotations: annotations.filter((annotation) => !needsIndex(annotation)) };
  }
  // An index would move a tar's files into a folder. Attestations, which are the default, bring one of their own.
  if (has('tar')) return target;
  return {
    ...target,
    options: { ...options, buildArgs: [...(options.buildArgs ?? []), 'BUILDKIT_MULTI_PLATFORM=1'] },
    destinations: { ...destinations, files: destinations.files.map(unsplit) },
  };
}

function needsIndex({ level }: Annotation): boolean {
  return level === 'index' || level === 'index-descriptor';
}

/** With an index, files would go into a folder that is named after the platform. */
function unsplit(file: FileOutput): FileOutput {
  return file.type !== 'local' ? file : { ...file, attributes: { 'platform-split': 'false', ...file.attributes } };
}
