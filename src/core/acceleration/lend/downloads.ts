// Docker Hub's golang and rust images hold the very programs that a step gets by downloading a release.
import { commandsOf } from '../../formats/dockerfile/commands.ts';
import type { Step } from '../../formats/dockerfile/stage.ts';

const GO_ARCHIVE = /\bgo(1\.\d+(?:\.\d+)?)\.linux-/;
const RUSTUP_INSTALLER = /sh\.rustup\.rs|rustup-init|rustup\.sh/;

export function imageLikeGoArchive(step: Step): string | undefined {
  const [, version] = GO_ARCHIVE.exec(wordsOf(step)) ?? [];
  return version && `golang:${version}-alpine`;
}

export function imageLikeRustup(step: Step): string | undefined {
  const words = wordsOf(step);
  if (!RUSTUP_INSTALLER.test(words)) return undefined;
  const [, toolchain = 'stable'] = /--default-toolchain[ =](\S+)/.exec(words) ?? [];
  if (toolchain === 'stable') return 'rust:slim';
  return /^1\.\d+(\.\d+)?$/.test(toolchain) ? `rust:${toolchain}-slim` : undefined;
}

function wordsOf(step: Step): string {
  return commandsOf(step)
    .flatMap(({ path, args }) => [path, ...args])
    .join(' ');
}
