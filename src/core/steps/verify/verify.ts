import type { Clients } from '../../clients/clients.ts';
import type { Builder } from '../../clients/docker/builders.ts';
import { ExitCode } from '../../runtime/failure.ts';
import { enforce } from '../../runtime/report.ts';
import { say, type Runtime } from '../../runtime/runtime.ts';
import type { BuiltImage, VerifiedImage } from '../built-image.ts';
import { forEachTarget, nameTarget } from '../each-target.ts';
import { locateStep, platformsOf } from '../planned-target.ts';
import type { Settings } from '../settings.ts';
import { isImageFile } from '../target.ts';
import { verifyImage, type Verification } from './verify-image.ts';

export { verifyImage, type ImageSource, type Verification, type VerifyOptions } from './verify-image.ts';

/** A built image and what was found in it. It has not passed until `requirePassed` says so. */
export interface CheckedImage extends Verification {
  image: BuiltImage;
}

/** The verify step: checks every image, so that one run reports what is wrong with all of them. */
export function verifyImages(
  runtime: Runtime,
  clients: Clients,
  { checks }: Settings,
  builder: Builder,
  images: readonly BuiltImage[],
): Promise<CheckedImage[]> {
  const { verify: level = 'files', allowForeign, strict, smoke } = checks;
  say(runtime, 'verify', level === 'files' ? 'Checking the manifests and files' : 'Checking the manifests');
  return forEachTarget(runtime, images, async (own, image) => {
    const { target, plan, pushed, copy, local, files } = image;
    const { push, load } = target.destinations;
    const options = {
      ...{ level, allowForeign, strict, smoke },
      source: pushed ? { reference: pushed, copy } : { path: local! },
      platforms: platformsOf(plan),
      foreignIsError: plan.acceleration?.cameFromMovedStage,
      standalone: !push && !load && files.length > 0 && !files.some(isImageFile),
      builder: builder.name,
    };
    const verification = await verifyImage(own, options, clients);
    const findings = verification.findings.map((finding) => {
      const location = finding.step ? locateStep(plan, finding.step, finding.platform) : undefined;
      return nameTarget(target, { ...finding, location });
    });
    return { ...verification, findings, image };
  });
}

/** Returns only if every image has passed. */
export function requirePassed(runtime: Runtime, checked: readonly CheckedImage[]): VerifiedImage[] {
  enforce(
    runtime,
    checked.flatMap(({ findings }) => findings),
    ExitCode.unverified,
  );
  return checked.map(({ image, top, record }) => ({ ...image, top, record }));
}
