import { formatPlatform } from '../platform/platform.ts';
import { ExitCode } from '../report/failure.ts';
import { enforce } from '../report/report.ts';
import type { ImageResult } from '../report/results.ts';
import type { Runtime } from '../system/runtime.ts';
import type { Verification, VerifyOptions } from './image.ts';

/** Records what was seen of the image, and returns only if it has passed. */
export function acceptVerification(
  runtime: Runtime,
  verification: Verification,
  level: VerifyOptions['level'],
  result: ImageResult,
): void {
  result.digest = verification.top.digest;
  result.platforms = verification.platforms.map(({ platform, digest, size }) => {
    const name = formatPlatform(platform);
    return { platform: name, digest, size, ...result.platforms.find((known) => known.platform === name) };
  });
  enforce(runtime, verification.findings, ExitCode.unverified);
  result.verified = level;
}
