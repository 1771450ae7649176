import { locateStep } from '../plan/plan.ts';
import type { VerifiedImage } from '../publish/publish.ts';
import type { Finding } from '../report/finding.ts';
import type { BuildResult } from '../report/results.ts';
import type { Site } from '../site.ts';
import { say } from '../system/runtime.ts';
import { acceptVerification } from '../verify/verdict.ts';
import type { BuiltImage } from './assemble.ts';
import type { Examiner } from './examiner.ts';

/** The verify step. It returns only if the image has passed. */
export async function checkImage(
  { job: { runtime, request }, plan }: Site,
  image: BuiltImage,
  examine: Examiner['examine'],
  result: BuildResult,
): Promise<VerifiedImage> {
  const { verify: level = 'files' } = request;
  say(runtime, 'verify', level === 'files' ? 'Checking the manifests and files' : 'Checking the manifests');
  const verification = await examine(image);

  const located = (finding: Finding): Finding => ({
    ...finding,
    location: finding.step ? locateStep(plan, finding.step, finding.platform) : undefined,
  });
  acceptVerification(runtime, { ...verification, findings: verification.findings.map(located) }, level, result);
  return { ...image, top: verification.top };
}
