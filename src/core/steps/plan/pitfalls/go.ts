import { commandsOf, type Command } from '../../../formats/dockerfile/commands.ts';
import { covers } from '../../../formats/dockerfile/paths.ts';
import { lineage, lineageSteps, type Build, type Stage } from '../../../formats/dockerfile/stage.ts';
import { compilesGo, goOutput } from '../../../formats/dockerfile/toolchains.ts';
import type { Pitfall } from './pitfall.ts';

/** A Go program that reaches the final image, compiled for a GOARCH that does not follow the target. */
export function goForAnotherPlatform(build: Build): Pitfall[] {
  return build.stages.flatMap((stage) => {
    const commands = lineageSteps(stage).flatMap(commandsOf);
    const architectureOf = ({ env }: Command): string => env.get('GOARCH') || stage.platform.architecture;
    const compiles = commands.filter((command) => compilesGo(command) && isForSystem(command, build));
    const isUndecided = commands.some(setsGoEnvironment) || compiles.some((one) => architectureOf(one).includes('$'));
    if (isUndecided || compiles.some((one) => architectureOf(one) === build.target.architecture)) return [];

    return compiles
      .filter((command) => reachesFinalImage(build, stage, goOutput(command)) && !blamesArgument(command))
      .map((command) => ({
        code: 'go-fixed-architecture',
        at: command.step.instruction,
        message: (platforms: string) =>
          `This step compiles for ${architectureOf(command)}, also in the build for ${platforms}, ` +
          'and the final image takes its program.',
        fix: 'Declare `ARG TARGETOS TARGETARCH` in the stage and compile with `GOOS=$TARGETOS GOARCH=$TARGETARCH`.',
      }));
  });
}

/** What is compiled for WebAssembly or for another system is there to be served, not to be run. */
function isForSystem({ env }: Command, { target }: Build): boolean {
  return (env.get('GOOS') || target.os) === target.os;
}

function setsGoEnvironment({ program, args }: Command): boolean {
  return (
    ['.', 'source', 'eval', 'xx-go'].includes(program) || (program === 'go' && args.includes('-w') && args[0] === 'env')
  );
}

/** A TARGETARCH that is overridden or undeclared has a finding of its own. */
function blamesArgument({ step }: Command): boolean {
  const texts = [step.instruction.text, step.variables.get('GOARCH')?.setBy?.text];
  return texts.some((text) => text && /GOARCH=\S*TARGETARCH/.test(text));
}

function reachesFinalImage({ final }: Build, stage: Stage, output: string): boolean {
  if (lineage(final).includes(stage)) return !stage.isPinned;
  return lineageSteps(final)
    .flatMap(({ transfers }) => transfers)
    .filter(({ origin }) => origin?.kind === 'stage' && origin.stage === stage)
    .some(({ sources }) => sources.some((source) => covers(source, output)));
}
