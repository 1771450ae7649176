import { scriptOf } from '../../../formats/dockerfile/commands.ts';
import type { Build, Step } from '../../../formats/dockerfile/stage.ts';
import { findArchitecture } from '../../../formats/platform/architectures.ts';
import { commandsOnEveryMachine } from './machine-branches.ts';
import type { Pitfall } from './pitfall.ts';

// Bare "arm", "386" and "x86" also turn up in version numbers and in the names of projects.
const ARCHITECTURE =
  /(?<![a-z\d])(amd64|x86[_-]64|x64|i[36]86|arm64|aarch64|armv[67]l?|armhf|ppc64le|s390x|riscv64)(?![a-z\d])/gi;
/** Names in which the architecture is what a program emulates or compiles for, not what it runs on. */
const GUEST =
  /(qemu-(system-)?|(gcc|binutils|rust-std-[\d.]+|sysroot|edk2)[-_])\w+|\w{1,12}-(w64-mingw32|(none-|unknown-)?(elf|linux-\w+-cross)|none-linux-gnu)/g;
const NO_PROGRAM = /\.(pub|asc|gpg|key|pem|repo|list|sig|txt|json|sha\d*(sum)?|iso|img|qcow2|efi|fd|exe|msi)$/;

/** A URL that names one architecture, in a stage that is built for another. */
export function fixedDownloads({ stages }: Build): Pitfall[] {
  return stages
    .filter(({ isPinned }) => !isPinned)
    .flatMap(({ steps, platform }) => {
      const downloads = steps.flatMap((step) => architecturesFetched(step).map((name) => ({ step, name })));
      const own = downloads.filter(({ name }) => findArchitecture(name)?.name === platform.architecture);
      // A stage that spells out one for each architecture chooses among them later.
      if (own.some(({ step, name }) => spellsOut(step, name))) return [];
      return downloads
        .filter((download) => !own.includes(download))
        .map(({ step, name }) => ({
          code: 'download-fixed-architecture',
          at: step.instruction,
          message: (platforms: string) => `This step downloads a file for ${name}, also in the build for ${platforms}.`,
          fix: 'Declare `ARG TARGETARCH` in the stage and choose the URL by it.',
        }));
    });
}

/** Whether the name is in the step as it was written, and not there by way of TARGETARCH. */
function spellsOut({ instruction, variables }: Step, name: string): boolean {
  const fixed = [...variables.values()].flatMap(({ value, followsTarget }) => (followsTarget ? [] : value));
  return [scriptOf(instruction), ...fixed].some((text) => text.toLowerCase().includes(name));
}

function architecturesFetched(step: Step): string[] {
  const commands = commandsOnEveryMachine(step);
  const words = [
    ...(step.instruction.keyword === 'ADD' ? step.paths : []),
    ...commands.filter(({ program }) => program === 'curl' || program === 'wget').flatMap(({ args }) => args),
  ];
  return words.flatMap(namesIn).flatMap((name) => name.replace(GUEST, '').match(ARCHITECTURE) ?? []);
}

/** The parts of a URL that may say which program it is: the path, and the values in the query but for signatures. */
function namesIn(word: string): string[] {
  const [, path, query] = /^https?:\/\/[^/?]*([^?#]*)\??([^#]*)/.exec(word.toLowerCase()) ?? [];
  if (path === undefined) return [];
  const values = [...new URLSearchParams(query)].flatMap(([key, value]) => (/sig|token|key/.test(key) ? [] : value));
  return [path, ...values].some((name) => NO_PROGRAM.test(name)) ? [] : [path, ...values];
}
