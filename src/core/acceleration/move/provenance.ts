import { findRecordedStep } from '../../formats/dockerfile/locate.ts';
import { isWithin } from '../../formats/dockerfile/paths.ts';
import { isRun, lineageSteps, stageAt, type Build, type Stage, type Transfer } from '../../formats/dockerfile/stage.ts';
import { namesPackages } from './recipes/installed-packages.ts';

/** A file in the built image, with the `created_by` of its layer where the image has one. */
export interface ImageFile {
  path?: string;
  step?: string;
}

/** Tells whether a file may have come from the build platform. A wrong yes only costs a second build. */
export function traceToMovedStages(
  builds: readonly Build[],
  moved: readonly { stage: Stage; copy?: string }[],
): (file: ImageFile) => boolean {
  // A stage whose bundling moved to a copy still installs its own packages.
  const ofPackages = builds.map((build) =>
    tracer(
      build,
      moved.flatMap(({ stage, copy }) => (copy ? [] : stage)),
    ),
  );
  const ofOthers = builds.map((build) =>
    tracer(
      build,
      moved.map(({ stage }) => stage),
    ),
  );
  const isPackage = ({ path = '' }: ImageFile): boolean => namesPackages(path.replace(/\.node$/, ''));
  return (file) => (isPackage(file) ? ofPackages : ofOthers).some((trace) => trace(file));
}

function tracer(build: Build, chosen: readonly Stage[]): (file: ImageFile) => boolean {
  const holders = new Set<Stage | undefined>(chosen);
  const carries = ({ origin }: Transfer): boolean => holders.has(stageAt(origin));
  for (const stage of build.stages) {
    if (holders.has(stageAt(stage.base)) || stage.steps.some(({ transfers }) => transfers.some(carries)))
      holders.add(stage);
  }
  const steps = lineageSteps(build.final);
  return (file) => {
    const step = file.step ? findRecordedStep(build, file.step) : undefined;
    if (step) {
      // A RUN can move, unpack or change whatever an earlier step brought.
      const suspects = isRun(step)
        ? steps.slice(0, steps.indexOf(step) + 1)
        : steps.filter((one) => one.paths.join() === step.paths.join());
      return suspects.some(({ transfers }) => transfers.some(carries));
    }
    const arrivals = steps.flatMap(({ transfers }) => transfers.filter(carries));
    return arrivals.some(({ destination }) => file.path === undefined || isWithin(file.path, destination));
  };
}
