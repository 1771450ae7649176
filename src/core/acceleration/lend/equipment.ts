import { posix } from 'node:path';
import { commandsOf } from '../../formats/dockerfile/commands.ts';
import type { Origin, Stage, Step } from '../../formats/dockerfile/stage.ts';
import { splitOnSpaces } from '../../formats/dockerfile/words.ts';
import { imageLikeGoArchive, imageLikeRustup } from './downloads.ts';

export type Toolchain = 'go' | 'rust' | 'gcc';

/** What a stage has at one of its steps, as far as the Dockerfile tells. */
export interface Equipment {
  /** The image that the stage descends from, as written. Absent if the build platform has no such image. */
  image?: string;
  /** The images that have its Go and its Rust, or whose package sources do. As written. */
  go?: string;
  rust?: string;
  /** Where its gcc came from, if it has one. */
  gcc?: 'image' | 'packages';
  /** Its packages are not Debian's or Ubuntu's. */
  otherSystem?: string;
  hasPosixShell: boolean;
}

const ONE_ARCHITECTURE = /(^|\/)(amd64|arm64v8|arm32v\d|i386|ppc64le|riscv64|s390x)\/|onbuild/;
const GO_IMAGE = /golang|(^|\/)go([:@-]|$)|(^|\/)caddy:.*builder/;
const RUST_IMAGE = /(^|[/-])rust(lang)?([/:@-]|$)|cargo-chef/;
const IMAGE_WITH_GCC =
  /(^|\/)(buildpack-deps|php|wordpress)(:|@|$)|(^|\/)(python|pypy|node|ruby|perl|erlang|elixir)(?!.*slim)(:|@|$)/;
const GO_PACKAGE = /^(go|golang(-go|-any)?)([=~]|$)/;
const RUST_PACKAGE = /^(cargo|rustc?)([=~]|$)/;
const GCC_PACKAGE = /^(gcc|g\+\+|build-essential|build-base|build-dep)([-=]|$)|PHPIZE_DEPS/;
/** A list that only the shell can work out may well hold a compiler. */
const UNKNOWN_PACKAGES = /^\$.*(build|deps)/i;
const OTHER_SYSTEMS = new Map(
  Object.entries({ apk: 'Alpine', dnf: 'RPM', yum: 'RPM', microdnf: 'RPM', zypper: 'RPM' }),
);

export function equipmentOfBase({ base, from, baseFollowsTarget }: Stage): Equipment {
  const name = base.kind === 'image' ? base.reference : '';
  const isShared = name !== '' && !baseFollowsTarget && !ONE_ARCHITECTURE.test(name);
  const image = isShared ? splitOnSpaces(from.rest)[0] : undefined;
  return {
    image,
    go: GO_IMAGE.test(name) ? image : undefined,
    rust: RUST_IMAGE.test(name) ? image : undefined,
    gcc: [GO_IMAGE, RUST_IMAGE, IMAGE_WITH_GCC].some((names) => names.test(name)) ? 'image' : undefined,
    otherSystem: /alpine|caddy/.test(name) ? 'Alpine' : undefined,
    hasPosixShell: true,
  };
}

/** Counts what the step itself installs, since one step often installs a compiler, builds and removes it. */
export function equipmentAt(
  step: Step,
  before: Equipment,
  ofStage: (stage: Stage) => Equipment | undefined,
): Equipment {
  const equipment = { ...before };
  const { keyword, json } = step.instruction;
  if (keyword === 'SHELL') equipment.hasPosixShell = /(^|\/)(ba|da|a)?sh$/.test(json?.findLast(isProgram) ?? '');

  for (const { program, args } of commandsOf(step)) {
    equipment.otherSystem ??= OTHER_SYSTEMS.get(program);
    const isPackageManager = /^apt(-get)?$/.test(program) || OTHER_SYSTEMS.has(program);
    const packages = isPackageManager ? args.flatMap((word) => word.split(/\s+/)) : [];
    const installs = (names: RegExp): boolean => packages.some((name) => names.test(name));
    // Rust links with gcc, so its packages depend on that.
    if ([GCC_PACKAGE, RUST_PACKAGE, UNKNOWN_PACKAGES].some(installs) || program === 'install-php-extensions')
      equipment.gcc = 'packages';
    if (equipment.otherSystem === 'RPM') continue;
    if (installs(GO_PACKAGE)) equipment.go ??= equipment.image;
    if (installs(RUST_PACKAGE)) equipment.rust ??= equipment.image;
  }

  equipment.go = imageLikeGoArchive(step) ?? equipment.go;
  equipment.rust = imageLikeRustup(step) ?? equipment.rust;

  for (const { origin, sources } of keyword === 'COPY' ? step.transfers : []) {
    const takes = (path: string): boolean => sources.some((source) => posix.resolve('/', source) === path);
    if (takes('/usr/local/go')) equipment.go = imageWith('go', origin, ofStage);
    if (takes('/usr/local/rustup')) equipment.rust = imageWith('rust', origin, ofStage);
  }
  return equipment;
}

function imageWith(
  toolchain: 'go' | 'rust',
  origin: Origin | undefined,
  ofStage: (stage: Stage) => Equipment | undefined,
): string | undefined {
  if (origin?.kind === 'stage') return ofStage(origin.stage)?.[toolchain];
  return origin?.kind === 'image' ? origin.reference : undefined;
}

function isProgram(word: string): boolean {
  return !word.startsWith('-') && !/^(pipefail|errexit|nounset|xtrace)$/.test(word);
}
