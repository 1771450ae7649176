import type { LocalCopy } from '../clients/registry/pushed-image.ts';
import type { RawManifest } from '../formats/oci/oci.ts';
import type { Reference } from '../formats/oci/reference.ts';
import type { VerificationRecord } from '../formats/part-file.ts';
import type { Plan } from './planned-target.ts';
import type { FileOutput, Target } from './target.ts';

/** What the buildx step hands on: every copy of a target's result. They come from one build, so one stands for all. */
export interface BuiltImage {
  target: Target;
  plan: Plan;
  /** In the first repository, by digest. */
  pushed?: Reference;
  /** What we hold of the pushed image, so that it need not be downloaded. */
  copy?: LocalCopy;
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

/** Only the verify step makes one of these, and only these can be published. */
export interface VerifiedImage extends BuiltImage {
  top: RawManifest;
  record: VerificationRecord;
}
