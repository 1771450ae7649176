import type { Platform } from '../../formats/platform/platform.ts';
import { ExitCode, Failure } from '../../runtime/failure.ts';
import { isError, type Finding } from '../../runtime/finding.ts';
import { announce } from '../../runtime/report.ts';
import { say } from '../../runtime/runtime.ts';
import { nameTarget, settleEachTarget } from '../each-target.ts';
import { AccelerationFailure, isAffectedFinding } from '../fallback.ts';
import type { UnverifiedImage } from '../image.ts';
import { locateStep } from '../planned-target.ts';
import type { Run } from '../run.ts';
import { isImageFile } from '../target.ts';
import { verifyImage, type Verification, type VerifyOptions } from './verify-image.ts';

/** Makes the daemon at hand able to run these platforms. */
type PrepareToRun = (run: Run, platforms: Platform[]) => Promise<void>;

/** An image, and what was found in it. */
export interface CheckedImage extends Verification, Pick<UnverifiedImage, 'target' | 'source' | 'build'> {
  level: VerifyOptions['level'];
}

/** A class's private member cannot be written in an object, nor copied by a spread, so only this file can make one. */
declare class Passed {
  private readonly passed: true;
}

/** An image that has passed, in a run whose other images have too. The publish step takes nothing else. */
export type VerifiedImage = Readonly<CheckedImage> & Passed;

export class VerificationFailure extends Failure {
  /** The images that could be read, whether or not they passed. */
  readonly checked: readonly CheckedImage[];

  constructor(failure: Failure, checked: readonly CheckedImage[]) {
    super(failure.exitCode, failure.findings, { cause: failure.cause });
    this.checked = checked;
  }
}

/** The verify step: checks every image, so that one run reports what is wrong with all. Returns only if all have passed. */
export async function verifyImages(
  run: Run,
  images: readonly UnverifiedImage[],
  prepareToRun: PrepareToRun,
): Promise<VerifiedImage[]> {
  if (images.length === 0) return [];
  const { verify: level = 'files' } = run.settings.checks;
  say(run, 'verify', level === 'files' ? 'Checking the manifests and files' : 'Checking the manifests');
  const { outcomes, failure } = await settleEachTarget(run, images, (own, image) => check(own, image, prepareToRun));
  const checked = outcomes.flatMap(({ result }) => result ?? []);
  const findings = checked.flatMap((image) => image.findings);
  const errors = findings.filter(isError);
  const refused = checked.filter((image) => image.findings.some(isError));
  if (!failure && refused.length > 0 && refused.every(mayBeAcceleration)) {
    const blamed = refused.flatMap(({ build }) => build?.plan ?? []);
    throw new AccelerationFailure(ExitCode.unverified, errors, blamed);
  }

  const remarks = findings.filter((finding) => !isError(finding));
  announce(run, remarks);
  if (!failure && errors.length === 0) return checked as VerifiedImage[];
  const { exitCode = ExitCode.unverified, findings: unreadable = [], cause } = failure ?? {};
  throw new VerificationFailure(new Failure(exitCode, [...unreadable, ...errors], { cause }), checked);
}

async function check(run: Run, image: UnverifiedImage, prepareToRun: PrepareToRun): Promise<CheckedImage> {
  const { target, source, build, ...expected } = image;
  const { verify: level = 'files', ...checks } = run.settings.checks;
  const { push, load } = target.destinations;
  const files = build?.files ?? [];
  const options: VerifyOptions = {
    ...checks,
    ...expected,
    level,
    source,
    foreignIsError: build?.plan.acceleration?.cameFromMovedStage,
    isAccelerated: build?.plan.acceleration !== undefined,
    standalone: !push && !load && files.length > 0 && !files.some(isImageFile),
    builder: build?.builder,
    // A build's host step has seen to that.
    beforeSmoke: build ? undefined : (platforms) => prepareToRun(run, platforms),
  };
  const imagetools = build !== undefined || run.clients.daemon?.buildxVersion !== undefined;
  const verification = await verifyImage(run, options, { ...run.clients, imagetools });
  const locate = (finding: Finding): Finding =>
    build && finding.step ? { ...finding, location: locateStep(build.plan, finding.step, finding.platform) } : finding;
  const findings = verification.findings.map((finding) => nameTarget(target, locate(finding)));
  return { ...verification, findings, target, source, build, level };
}

function mayBeAcceleration({ build, findings }: CheckedImage): boolean {
  return build !== undefined && findings.filter(isError).every((finding) => isAffectedFinding(build.plan, finding));
}
