import { locationIn, type DockerfileSource } from '../../../clients/context/dockerfile-source.ts';
import { notice, type Finding } from '../../../runtime/finding.ts';
import { moveStages, type AccelerateOptions, type Acceleration, type LeftStage } from './move/move-stages.ts';

/** Rewrites a Dockerfile so that less of it runs under emulation. */
export function accelerate(source: DockerfileSource, options: AccelerateOptions = {}): Promise<Acceleration> {
  return moveStages(source, options);
}

export function stageLeft(source: DockerfileSource, { stage, line, reason }: LeftStage): Finding {
  return notice({
    code: 'stage-not-moved',
    message: `The stage ${stage} stays on the target platform: ${reason}.`,
    location: locationIn(source, line),
  });
}
