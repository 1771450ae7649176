import { LENT } from '../../../acceleration/acceleration.ts';
import { commandsOf, operandsOf, type Command } from '../../../formats/dockerfile/commands.ts';
import { lineage, type Build, type Stage } from '../../../formats/dockerfile/stage.ts';
import { compilesGo, isNode } from '../../../formats/dockerfile/toolchains.ts';
import { compatiblePlatforms } from '../../../formats/platform/compatibility.ts';
import type { Pitfall } from './pitfall.ts';

interface Hang {
  subject: string;
  severity?: 'notice';
  /** What `--accelerate` does about it. */
  remedy: string;
  matches: (command: Command, stage: Stage) => boolean;
}

const HANGS: readonly Hang[] = [
  {
    subject: 'Node.js is known to hang under QEMU for 32-bit ARM and s390x',
    remedy: 'it runs installers natively, and moves a stage that only bundles',
    matches: (command, { platform }) =>
      ['arm', 's390x'].includes(platform.architecture) && isNode(command) && !isBrief(command) && !isLent(command),
  },
  {
    subject: 'The .NET SDK is known to hang under QEMU',
    remedy: 'it moves a stage that only publishes',
    matches: ({ program, args }) =>
      program === 'dotnet' && /^(restore|build|publish|test|pack|tool)$/.test(args[0] ?? ''),
  },
  {
    // Only a notice: the plan does not know the host's QEMU.
    subject: 'Go 1.23 is known to hang under QEMU 7.2, which Debian 12 ships',
    severity: 'notice',
    remedy: 'it moves a stage that compiles without cgo',
    matches: (command, stage) => {
      const [{ base }] = lineage(stage);
      return compilesGo(command) && base.kind === 'image' && /\bgolang:1\.23\b/.test(base.reference);
    },
  },
];

/** The first step of each emulated stage that runs a program which QEMU is known to hang in. */
export function knownHangs(build: Build): Pitfall[] {
  return build.stages
    .filter((stage) => isEmulated(build, stage))
    .flatMap((stage) =>
      HANGS.flatMap(({ subject, severity, remedy, matches }) => {
        const command = stage.steps.flatMap(commandsOf).find((candidate) => matches(candidate, stage));
        if (!command) return [];
        return {
          code: 'qemu-known-hang',
          severity,
          at: command.step.instruction,
          message: (platforms: string) => `${subject}, and this step runs it under QEMU for ${platforms}.`,
          fix: `Use \`--accelerate\` (${remedy}), $BUILDPLATFORM or a native \`--node\`. \`--timeout\` ends a build that hangs.`,
        };
      }),
    );
}

function isEmulated({ buildPlatform }: Build, { platform }: Stage): boolean {
  return !compatiblePlatforms(buildPlatform).some(({ architecture }) => architecture === platform.architecture);
}

function isBrief({ program, args }: Command): boolean {
  return (args.length === 1 && /^(-v|--version)$/.test(args[0]!)) || (program === 'corepack' && args[0] === 'enable');
}

/** An installer that the build platform's Node runs. The scripts of a project still run on the target's. */
function isLent(command: Command): boolean {
  const [action = 'install'] = operandsOf(command);
  const hasLoan = command.step.mounts.some((mount) => mount.get('target') === `${LENT}/node`);
  return hasLoan && /^(npm|yarn|pnpm)$/.test(command.program) && /^(install|i|ci|add|fetch|prune|cache)$/.test(action);
}
