import { parsePlatforms } from '../formats/platform/parse.ts';
import { verifyAll } from '../pipeline.ts';
import { runCommand, type Report } from '../runtime/report.ts';
import type { RunOptions, Runtime } from '../runtime/runtime.ts';
import type { CheckOptions, HostOptions } from '../steps/settings.ts';
import { openSource } from './request/image-source.ts';
import { describeChecked } from './run/describe.ts';
import { createJournal, type Journal } from '../journal.ts';
import { openRun } from './run/open.ts';
import type { ImageResult } from './run/results.ts';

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
  const journal = createJournal();
  return runCommand(
    options,
    (runtime) => verifyNamed(runtime, request, journal),
    () => describeChecked(journal.results()),
  );
}

async function verifyNamed(runtime: Runtime, request: VerifyRequest, journal: Journal): Promise<void> {
  const platforms = parsePlatforms(request.platforms ?? []);
  await using opened = await openSource(runtime, request.image);
  const run = await openRun(runtime, request, { readsRegistry: 'reference' in opened.source });
  const image = {
    target: { destinations: { files: [] } },
    source: opened.source,
    platforms: platforms.length > 0 ? platforms : undefined,
    ignoreOthers: request.ignoreOthers,
  };
  await verifyAll(run, [image], journal);
}
