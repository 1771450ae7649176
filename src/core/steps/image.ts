import type { LocalImage } from '../clients/layout/read-layout.ts';
import type { LocalCopy } from '../clients/registry/pushed-image.ts';
import type { Reference } from '../formats/oci/reference.ts';
import type { VerificationRecord } from '../formats/part-file.ts';
import type { Platform } from '../formats/platform/platform.ts';
import type { Plan } from './planned-target.ts';
import type { FileOutput, ImageTarget } from './target.ts';

/** What the verify step takes: an image that was built, joined from parts, or named by the user. */
export interface UnverifiedImage {
  target: ImageTarget;
  source: ImageSource;
  /** Exactly what it must have. Default: what it claims. */
  platforms?: readonly Platform[];
  /** Other platforms than those named are neither checked nor an error. */
  ignoreOthers?: boolean;
  /** Earlier checks, which stand in for this one where they cover it. */
  records?: readonly VerificationRecord[];
  /** Present if this run built it. */
  build?: ImageBuild;
}

/** An image in a registry, or the path of an OCI layout, an OCI archive or a `docker save` archive. */
export type ImageSource = RemoteImage | LocalImage;

export interface RemoteImage {
  reference: Reference;
  mirrors?: boolean;
  /** Given for an image that we know was pushed, by digest. */
  copy?: LocalCopy;
}

/** The other copies of a built image. They come from one build, so the one that is verified stands for all. */
export interface ImageBuild {
  plan: Plan;
  builder: string;
  /** An archive or a layout in the scratch directory. */
  local?: string;
  files: StagedOutput[];
  /** buildx's `--metadata-file`. */
  metadata: Record<string, unknown>;
}

/** An output in the scratch directory, to be delivered once verified: a folder if it is `local`, else an archive. */
export interface StagedOutput extends FileOutput {
  staged: string;
  /** `mode=delete`: the destination loses what the result lacks. */
  prune: boolean;
}
