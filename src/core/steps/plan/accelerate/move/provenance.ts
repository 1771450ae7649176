import { findRecordedStep } from '../../../../formats/dockerfile/locate.ts';
import { isWithin } from '../../../../formats/dockerfile/paths.ts';
import { isRun, lineageSteps, type Build, type Stage, type Transfer } from '../../../../formats/dockerfile/stage.ts';

/** A file in the built image, with the `created_by` of its layer where the image has one. */
export interface ImageFile {
  path?: string;
  step?: string;
}

/** Whether the file may have come from one of the chosen stages. A wrong yes only costs a second build. */
export function cameFromStages(build: Build, isChosen: (stage: Stage) => boolean, file: ImageFile): boolean {
  const carries = ({ origin }: Transfer): boolean =>
    origin?.kind === 'stage' &&
    (isChosen(origin.stage) || lineageSteps(origin.stage).some(({ transfers }) => transfers.some(carries)));
  const steps = lineageSteps(build.final);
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
}
