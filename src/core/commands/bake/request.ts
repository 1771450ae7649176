import type { SettingsRequest } from '../request/request.ts';

/** The fields are named after the flags of `docker buildx bake`, and mean the same. */
export interface BakeRequest extends SettingsRequest {
  /** Targets and groups. Default: `default`. */
  targets?: string[];
  /** A Git or archive URL that holds the files, in place of the current directory. */
  source?: string;
  /** HCL, JSON or compose files, or `-` for standard input. Default: those that buildx finds. */
  files?: string[];
  /** What `-` reads. */
  stdin?: AsyncIterable<Uint8Array>;
  /** What an output with no `dest` is written to, once verified. */
  stdout?: NodeJS.WritableStream;
  /** `PATTERN.KEY=VALUE`. */
  set?: string[];
  /** `NAME=VALUE`. */
  vars?: string[];
  /** Values of `build --secret`, for every target. Each replaces a target's own of the same id. */
  secrets?: string[];
  allow?: string[];
  push?: boolean;
  load?: boolean;
  noCache?: boolean;
  pull?: boolean;
  provenance?: string;
  sbom?: string;
  /** A value of `--attest` for each pushed or archived image that says nothing of provenance. */
  defaultProvenance?: string;
  policies?: string[];
  jobs?: string;
  metadataFile?: string;
  /** Only report the resolved definition, as `printed`. */
  print?: boolean;
  /** Only report the `targets` or `variables`, as `printed`. */
  list?: string;

  /** For every target, in place of its own. */
  platforms?: string[];
  /** `TARGET=IMAGE`, an IMAGE with `{target}` in it, or the IMAGE of the only target. Git decides their tags. */
  release?: string[];
  /** Push by digest, update no tag, and write this file for `merge`. */
  part?: string;
  /** It is no error if no target is pushed, so that there is no part to write. */
  isPartOptional?: boolean;
  accelerate?: boolean;
}
