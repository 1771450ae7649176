import { usageFailure } from '../../runtime/failure.ts';
import { probeProgram } from '../assembler/probe.ts';
import { findArchitecture, type Architecture } from '../platform/architectures.ts';
import { parsePlatform } from '../platform/parse.ts';
import { formatPlatform, type Platform } from '../platform/platform.ts';
import type { Rule } from './entry.ts';
import type { ExecutedFile } from './match.ts';

/** The name that installers and distributions agree on. */
export function handlerName({ qemu }: Architecture): string {
  return `qemu-${qemu}`;
}

/** A stand-in for every program of that architecture, to ask which handler they get. */
export function typicalProgram(architecture: Architecture): ExecutedFile {
  return { path: '/program', header: probeProgram(architecture) };
}

/** Matches the ELF header up to e_machine, for any OS ABI and for position-independent programs too. */
export function qemuRule(architecture: Architecture, interpreter: string, flags: string): Rule {
  const type = architecture.elf.endian === 'little' ? 'feff' : 'fffe';
  return {
    name: handlerName(architecture),
    interpreter,
    flags,
    offset: 0,
    magic: probeProgram(architecture).toString('hex', 0, 20),
    mask: `${'ff'.repeat(7)}0000${'ff'.repeat(7)}${type}ffff`,
  };
}

/** From "qemu-aarch64 version 10.0.2 (Debian 1:10.0.2+ds-2)". */
export function parseQemuVersion(output: string): string | undefined {
  return /^qemu-\S+ version (\d+(?:\.\d+)*)/m.exec(output)?.[1];
}

/** That of this machine, as opposed to a daemon's. */
export function ownArchitecture(): Architecture {
  // Parsing has refused any architecture that is not in the table.
  return findArchitecture(parsePlatform('local').architecture)!;
}

/** The architectures behind platforms that are to be emulated, each once. */
export function architecturesOf(platforms: readonly Platform[]): Architecture[] {
  const architectures = platforms.map((platform) => {
    const architecture = platform.os === 'linux' && findArchitecture(platform.architecture);
    if (architecture) return architecture;
    throw usageFailure({
      code: 'platform-not-emulated',
      message: `QEMU runs only Linux programs, so there is no handler for ${formatPlatform(platform)}.`,
      fix: 'Name a Linux platform, such as linux/arm64.',
    });
  });
  return [...new Set(architectures)];
}

/** What QEMU prints when the program that it runs dies of a signal, with the signal's number. */
export const QEMU_CRASH = /qemu\S*: uncaught target signal (\d+)/;
