import { posix } from 'node:path';
import { commandsOf, operandsOf, optionValue, type Command } from '../../../formats/dockerfile/commands.ts';
import { covers, isWithin, pathSet } from '../../../formats/dockerfile/paths.ts';
import { lineage, lineageSteps, stageAt, type Build, type Stage } from '../../../formats/dockerfile/stage.ts';
import { compilesGo, copyOf, goOutput } from '../../../formats/dockerfile/toolchains.ts';
import { findArchitecture } from '../../../formats/platform/architectures.ts';
import { groupBy } from '../../../runtime/collections.ts';
import { branchesByMachine } from './machine-branches.ts';
import type { Pitfall } from './pitfall.ts';

/** A compile for Linux. What is for WebAssembly or another system is there to be served, not to be run. */
interface Compile {
  command: Command;
  /** As Go spells it. Holds a `$` if only the shell knows, and is absent for the machine's own. */
  architecture?: string;
  /** Whether taking this path takes the program. */
  isTakenWith: (source: string) => boolean;
}

interface Compiler {
  code: string;
  fix: string;
  read: (command: Command, build: Build) => Compile | undefined;
}

const COMPILERS: readonly Compiler[] = [
  {
    code: 'go-fixed-architecture',
    fix: 'Declare `ARG TARGETOS TARGETARCH` in the stage and compile with `GOOS=$TARGETOS GOARCH=$TARGETARCH`.',
    read: readGo,
  },
  {
    code: 'compiler-fixed-architecture',
    fix: "Compile in a stage on the target platform with no `--target`, or choose cargo's target by `ARG TARGETARCH`.",
    read: readCargo,
  },
  {
    code: 'compiler-fixed-architecture',
    fix: 'Declare `ARG TARGETARCH` in the stage and publish with `-a $TARGETARCH` in place of the runtime.',
    read: readDotnet,
  },
];

/** A program that reaches the final image, compiled for an architecture that does not follow the target. */
export function compiledForAnotherPlatform(build: Build): Pitfall[] {
  const transfers = lineageSteps(build.final).flatMap((step) => step.transfers);
  const copiesByStage = groupBy(transfers, ({ origin }) => stageAt(origin));
  const producers = [build.final, ...copiesByStage.keys()].filter((stage) => stage !== undefined);
  return producers.flatMap((stage) => {
    const commands = lineageSteps(stage).flatMap(commandsOf);
    if (commands.some(setsEnvironment)) return [];
    const sources = withEarlierNames(copiesByStage.get(stage)?.flatMap((one) => one.sources) ?? [], commands);
    const isShipped = (compile: Compile): boolean =>
      lineage(build.final).includes(stage) ? !stage.isPinned : sources.some(compile.isTakenWith);

    return COMPILERS.flatMap(({ code, fix, read }) => {
      const compiles = commands.flatMap((command) => read(command, build) ?? []);
      if (compiles.some((compile) => mayBeRight(compile, stage, build))) return [];
      return compiles
        .filter((compile) => isShipped(compile) && !blamesArgument(compile.command))
        .map(({ command, architecture = stage.platform.architecture }) => ({
          code,
          fix,
          at: command.step.instruction,
          message: (platforms: string) =>
            `This step compiles for ${architecture}, also in the build for ${platforms}, ` +
            'and the final image takes its program.',
        }));
    });
  });
}

function readGo(command: Command, { target }: Build): Compile | undefined {
  const { env } = command;
  if (!compilesGo(command) || (env.get('GOOS') || target.os) !== target.os) return undefined;
  return {
    command,
    architecture: env.get('GOARCH') || undefined,
    isTakenWith: (source) => covers(source, goOutput(command)),
  };
}

function readCargo(command: Command): Compile | undefined {
  const { program, env, workdir } = command;
  const action =
    /^(cargo|cross)$/.test(program) &&
    operandsOf(command).find((word) => /^(build|install|rustc|zigbuild)$/.test(word));
  const triple = optionValue(command, '--target') || env.get('CARGO_BUILD_TARGET');
  if (!action || (triple && !/\$|-linux-(gnu|musl)/.test(triple))) return undefined;
  const root = optionValue(command, '--root') ?? env.get('CARGO_HOME') ?? '/usr/local/cargo';
  const installed = posix.resolve(workdir, root, 'bin');
  // With no target named here, cargo's settings may name one. Then the program is not in target/release.
  const folder = triple ? `/${triple}/` : '/target/release/';
  const isTakenWith = (source: string): boolean =>
    action === 'install' ? triple !== undefined && overlaps(source, installed) : `${source}/`.includes(folder);
  return { command, architecture: triple ? architectureIn(triple.split('-')[0]) : undefined, isTakenWith };
}

function readDotnet(command: Command): Compile | undefined {
  if (command.program !== 'dotnet' || command.args[0] !== 'publish') return undefined;
  const runtime = optionValue(command, '-r', '--runtime');
  const name = runtime?.startsWith('linux-') ? runtime.split('-').at(-1) : optionValue(command, '-a', '--arch');
  const output = posix.resolve(command.workdir, optionValue(command, '-o', '--output') ?? 'bin');
  return name
    ? { command, architecture: architectureIn(name), isTakenWith: (source) => overlaps(source, output) }
    : undefined;
}

function architectureIn(name = ''): string {
  return findArchitecture(name.replace(/gc$/, '').replace('powerpc', 'ppc'))?.name ?? '$';
}

function overlaps(source: string, folder: string): boolean {
  return covers(source, folder) || isWithin(source, folder);
}

/** The paths that are taken, and those that were copied to them. */
function withEarlierNames(sources: string[], commands: Command[]): string[] {
  const taken = [...new Set(sources)].map((source) => posix.resolve('/', source));
  const copies = commands.flatMap((command) => copyOf(command) ?? []);
  const paths = pathSet(taken);
  return [
    ...taken,
    ...copies
      .filter(({ destination }) => paths.holds(destination) || paths.isTakenWith(destination))
      .flatMap((copy) => copy.sources),
  ];
}

/** Where a step branches, only the last value of each variable is known, so another branch may be right. */
function mayBeRight({ command, architecture }: Compile, { platform }: Stage, { target }: Build): boolean {
  if (architecture === undefined) return platform.architecture === target.architecture;
  return architecture === target.architecture || architecture.includes('$') || branchesByMachine(command.step);
}

function setsEnvironment({ program, args }: Command): boolean {
  const writesGoSettings = program === 'go' && args[0] === 'env' && args.includes('-w');
  return writesGoSettings || ['.', 'source', 'eval', 'xx-go', 'xx-cargo'].includes(program);
}

/** A TARGETARCH that is overridden or undeclared has a finding of its own. */
function blamesArgument({ step }: Command): boolean {
  const texts = [step.instruction.text, step.variables.get('GOARCH')?.setBy?.text];
  return texts.some((text) => text && /(GOARCH=|-a |--arch |--target[ =]|linux-)\S*TARGETARCH/.test(text));
}
