import { parsePlatforms } from '../formats/platform/parse.ts';
import { reporting, type Report } from '../runtime/report.ts';
import type { RunOptions } from '../runtime/runtime.ts';
import type { CheckOptions, HostOptions } from '../steps/settings.ts';
import { openSource } from './request/image-source.ts';
import type { ImageResult } from './run/results.ts';
import { openVerifier } from './run/verifier.ts';

export interface VerifyRequest extends CheckOptions, HostOptions {
  /** A registry reference, `docker-daemon:NAME`, or the path of an OCI layout or an image archive. */
  image: string;
  /** Exactly the platforms that it must have. Default: those that it claims. */
  platforms?: string[];
  /** Platforms other than those are neither checked nor an error. */
  ignoreOthers?: boolean;
}

export type VerifyReport = Report & ImageResult;

/** Checks that each platform of anybody's image holds programs for that platform. */
export function verify(request: VerifyRequest, options: RunOptions = {}): Promise<VerifyReport> {
  return reporting<ImageResult>(options, { digest: null, platforms: [] }, async (runtime, result) => {
    const platforms = parsePlatforms(request.platforms ?? []);
    await using opened = await openSource(runtime, request.image);
    const { source } = opened;
    const verifier = await openVerifier(runtime, request, { isLocal: 'path' in source });
    const { ignoreOthers } = request;
    await verifier.verify({ source, platforms: platforms.length > 0 ? platforms : undefined, ignoreOthers }, result);
  });
}
