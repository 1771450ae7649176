import type { RawManifest } from '../../formats/oci/oci.ts';
import type { Reference } from '../../formats/oci/reference.ts';
import type { Tagging } from '../floating-tags.ts';
import type { Target } from '../target.ts';
import type { TagResult } from './move-tag.ts';

/** A verified image that waits for its signatures and its tags. */
export interface UntaggedImage extends Tagging {
  target: Pick<Target, 'name'>;
  top: RawManifest;
  /** Each of them holds it by digest. */
  repositories: readonly Reference[];
  /** One for each tag, kept true as the tags move. */
  results: TagResult[];
}
