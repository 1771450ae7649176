import pLimit from 'p-limit';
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
import type { SharedScans } from './layers/read.ts';
import { startOptionsFor } from './running/start-options.ts';
import { testImage } from './running/test-command.ts';
import { verifyImage, type Verification, type VerifyOptions } from './verify-image.ts';

/** Tests are shown as steps, with numbers beyond any build's. */
const FIRST_TEST_STEP = 10_001;

/** Makes the daemon at hand able to run these platforms. */
type PrepareToRun = (run: Run, platforms: Platform[]) => Promise<void>;

/** What the checks of all targets share. */
interface Shared {
  prepareToRun: PrepareToRun;
  scans: SharedScans;
  names: string[];
}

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
  const shared: Shared = { prepareToRun, scans: new Map(), names: images.flatMap(({ target }) => target.name ?? []) };
  const { outcomes, failure } = await settleEachTarget(run, images, (own, image) => check(own, image, shared));
  const read = outcomes.flatMap(({ result }) => result ?? []);
  const hasPassed = !failure && !read.some((image) => image.findings.some(isError));
  const checked = hasPassed ? await runTests(run, read) : read;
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

async function check(run: Run, image: UnverifiedImage, { prepareToRun, scans, names }: Shared): Promise<CheckedImage> {
  const { target, source, build, ...expected } = image;
  const { verify: level = 'files', ...checks } = run.settings.checks;
  const { push, load } = target.destinations;
  const files = build?.files ?? [];
  const options: VerifyOptions = {
    ...checks,
    ...expected,
    level,
    source,
    start: startOptionsFor(run, target.name, names),
    foreignIsError: build?.plan.acceleration?.cameFromMovedStage,
    isAccelerated: build?.plan.acceleration !== undefined,
    standalone: !push && !load && files.length > 0 && !files.some(isImageFile),
    builder: build?.builder,
    // A build's host step has seen to that.
    beforeRunning: build ? undefined : (platforms) => prepareToRun(run, platforms),
  };
  const imagetools = build !== undefined || run.clients.daemon?.buildxVersion !== undefined;
  const verification = await verifyImage(run, options, { ...run.clients, imagetools, scans });
  const locate = (finding: Finding): Finding =>
    build && finding.step ? { ...finding, location: locateStep(build.plan, finding.step, finding.platform) } : finding;
  const findings = verification.findings.map((finding) => nameTarget(target, locate(finding)));
  return { ...verification, findings, target, source, build, level };
}

/** One at a time, since the user's commands may share ports and files. */
async function runTests(run: Run, images: CheckedImage[]): Promise<CheckedImage[]> {
  const { test: commands = [] } = run.settings.checks;
  if (commands.length === 0) return images;
  let stepId = FIRST_TEST_STEP;
  return pLimit(1).map(images, async (image) => {
    const { target, source, top, build } = image;
    const tested = {
      source,
      digest: top.digest,
      name: target.name,
      redact: build?.plan.target.secrets.redact,
      nextStepId: () => stepId++,
    };
    const failures = await testImage(run, tested, commands);
    return { ...image, findings: [...image.findings, ...failures.map((finding) => nameTarget(target, finding))] };
  });
}

function mayBeAcceleration({ build, findings }: CheckedImage): boolean {
  return build !== undefined && findings.filter(isError).every((finding) => isAffectedFinding(build.plan, finding));
}
