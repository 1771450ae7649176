import type { DockerfileSource } from '../clients/context/dockerfile-source.ts';
import type { Attributes } from '../formats/buildx/attributes.ts';
import type { BuildxOptions } from '../formats/buildx/options.ts';
import type { RegistryFailure } from '../formats/image-failure.ts';
import type { Annotation } from '../formats/oci/annotations.ts';
import type { Reference } from '../formats/oci/reference.ts';
import type { Platform } from '../formats/platform/platform.ts';
import type { Redact } from '../runtime/redact.ts';
import type { Environment } from '../runtime/runtime.ts';

/** One image to build, as it was asked for. */
export interface Target {
  /** Absent for the only target of `build`. */
  name?: string;
  source: DockerfileSource;
  platforms: Platform[] | 'all' | 'native';
  /** Annotations and secrets are parsed, and have fields of their own. */
  options: Omit<BuildxOptions, 'annotations' | 'secrets'>;
  annotations: Annotation[];
  secrets: Secrets;
  destinations: Destinations;
  /** It is built for its checks or for other targets, and leaves nothing to verify. */
  cacheOnly?: boolean;
  /** What to ask the frontend instead of building it. */
  call?: string;
  accelerate: boolean;
  /** A directory of its own, which goes when the run ends. */
  scratch: string;
}

/** What is left of a target once there is an image. `merge` has no more than this. */
export type ImageTarget = Pick<Target, 'name' | 'destinations'>;

export interface Secrets {
  /** The values of `--secret` for buildx, and the variables that they need. */
  specifications: string[];
  env: Environment;
  /** By id. */
  values: ReadonlyMap<string, string>;
  redact: Redact;
}

/** Where the result goes, whichever of buildx's many spellings asked for it. */
export interface Destinations {
  push?: Push;
  load?: { tags: Reference[]; context?: string };
  files: FileOutput[];
  /** What an output to `-` is written to. */
  stdout?: NodeJS.WritableStream;
  /** The paths, as given, of the part file and of buildx's two records. */
  part?: string;
  metadataFile?: string;
  iidfile?: string;
  /** For the part file: what the parts of a bake target must add up to. */
  targetPlatforms?: string[];
}

export interface Push {
  repositories: Reference[];
  tags: Reference[];
  /** For a part: the tags that are left to `merge`. */
  laterTags?: Reference[];
  /** `IMAGE:VERSION` for each release among the tags. */
  releases?: readonly Reference[];
  attributes: Attributes;
  /** What the plan found behind the tags, and has compared with our platforms. */
  present?: readonly PresentTag[];
  /** The image is one that `--if-exists skip` found under the tags. */
  isExisting?: boolean;
}

export interface PresentTag {
  tag: Reference;
  reading: Reading;
}

/** What a tag names: a digest, null if there is no such tag, or why the registry did not say. */
export type Reading = string | null | RegistryFailure;

export interface FileOutput {
  type: 'oci' | 'docker' | 'local' | 'tar';
  /** Absolute, or `-` for standard output. */
  dest: string;
  isDirectory: boolean;
  attributes: Attributes;
}

/** The bake targets that it takes as contexts. buildx has refused links that go in a circle. */
export function linkedNames({ buildContexts = [] }: Pick<BuildxOptions, 'buildContexts'>): string[] {
  return buildContexts.flatMap((context) => /^[^=]*=target:(.*)/.exec(context)?.[1] ?? []);
}

export function isLayout({ type, isDirectory }: FileOutput): boolean {
  return isDirectory && type !== 'local';
}

export function isImageFile({ type }: FileOutput): boolean {
  return type === 'oci' || type === 'docker';
}
