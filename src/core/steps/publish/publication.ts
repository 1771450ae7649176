import { formatReference, type Reference } from '../../formats/oci/reference.ts';
import { Failure } from '../../runtime/failure.ts';
import { settleEachTarget } from '../each-target.ts';
import type { Run } from '../run.ts';
import type { SkippedTarget } from '../skip/skip.ts';
import type { ImageTarget, PresentTag, Push, Reading } from '../target.ts';
import type { VerifiedImage } from '../verify/verify.ts';

/** A verified image, and what has been done with it so far. */
export interface Publication {
  target: ImageTarget;
  image: VerifiedImage;
  published: Published;
  /** Under `--if-exists skip`: what another job has pushed during the run. It keeps the tags. */
  skipped?: SkippedTarget;
}

/** These are fields of the report. */
export interface Published {
  tags: TagResult[];
  /** `REPOSITORY@DIGEST` of the verified image, for each repository that holds it. */
  pushed?: string[];
  /** The files and directories that were written; `-` is standard output. */
  outputs: string[];
  /** The platforms that were loaded into the daemon. */
  loaded?: string[];
  /** The part file that was written. */
  part?: string;
  /** The config digest of a one-platform image, else the image digest, as in buildx's `--iidfile`. */
  imageId?: string;
  /** buildx's `--metadata-file`. */
  metadata?: Record<string, unknown>;
}

export interface TagResult {
  tag: string;
  /** Whether `state` is `moved`. */
  moved: boolean;
  /** `unknown`: a write was sent, and the registry has not made clear what became of it. */
  state: 'moved' | 'not-moved' | 'unknown';
  /** The digest that it named before. Absent if it did not exist, or if `previousUnknown`. */
  previous?: string;
  previousUnknown?: true;
  /** The digest that someone else has given the tag since. */
  overtakenBy?: string;
}

/** Hands over the images that are meant for it, and returns all of them with what it did. */
export type Destination = (run: Run, publications: readonly Publication[]) => Promise<Publication[]>;

export class PublishFailure extends Failure {
  /** How far each image got. */
  readonly publications: readonly Publication[];

  constructor(failure: Failure, publications: readonly Publication[]) {
    super(failure.exitCode, failure.findings, { cause: failure.cause ?? failure });
    this.publications = publications;
  }
}

/** For a destination that takes each image by itself. One image's failure does not hold back the others. */
export async function deliverEach(
  run: Run,
  publications: readonly Publication[],
  deliver: (run: Run, publication: Publication) => Promise<Partial<Published>>,
): Promise<Publication[]> {
  const { outcomes, failure } = await settleEachTarget(run, publications, deliver);
  const delivered = outcomes.map(({ item, result }) => withDelivery(item, result));
  if (failure) throw new PublishFailure(failure, delivered);
  return delivered;
}

export function withDelivery(publication: Publication, delivery: Partial<Published> = {}): Publication {
  return { ...publication, published: { ...publication.published, ...delivery } };
}

/** The tags that an image is to get, as the plan found them. */
export function pendingTags({ destinations: { push } }: ImageTarget): TagResult[] {
  return push?.tags.map((tag) => notUpdated({ tag, reading: plannedReading(push, tag) ?? null })) ?? [];
}

export function notUpdated({ tag, reading }: PresentTag): TagResult {
  const previous = typeof reading === 'string' ? { previous: reading } : reading && { previousUnknown: true as const };
  return { tag: formatReference(tag), moved: false, state: 'not-moved', ...previous };
}

export function plannedReading({ present }: Push, tag: Reference): Reading | undefined {
  return present?.find((each) => each.tag === tag)?.reading;
}
