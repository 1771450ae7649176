import { locateStep } from '../plan/plan.ts';
import type { VerifiedImage } from '../publish/publish.ts';
import type { Finding } from '../report/finding.ts';
import type { BuildResult } from '../report/results.ts';
import { platformsOf, type Site } from '../site.ts';
import { say } from '../system/runtime.ts';
import { verifyImage } from '../verify/image.ts';
import { acceptVerification } from '../verify/verdict.ts';
import type { BuiltImage } from './assemble.ts';
import { isImageFile } from './batch.ts';

/** The verify step. It returns only if the image has passed. */
export async function checkImage(site: Site, image: BuiltImage, result: BuildResult): Promise<VerifiedImage> {
  const { job, plan, builder } = site;
  const { runtime, request, registry, docker } = job;
  const { verify: level = 'files', allowForeign, strict, smoke } = request;
  say(runtime, 'verify', level === 'files' ? 'Checking the manifests and files' : 'Checking the manifests');
  const verification = await verifyImage(
    runtime,
    {
      ...{ level, allowForeign, strict, smoke },
      source: image.pushed ? { reference: image.pushed } : { path: image.local! },
      platforms: platformsOf(plan),
      foreignIsError: job.cameFromMovedStage,
      standalone:
        !job.destinations.push && !job.destinations.load && image.files.length > 0 && !image.files.some(isImageFile),
      builder: builder.name,
    },
    { registry, docker },
  );

  const located = (finding: Finding): Finding => ({
    ...finding,
    location: finding.step ? locateStep(plan, finding.step, finding.platform) : undefined,
  });
  acceptVerification(runtime, { ...verification, findings: verification.findings.map(located) }, level, result);
  return { ...image, verifiedDigest: verification.digest };
}
