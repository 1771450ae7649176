// What the name of a base image tells. A wrong guess costs time, never correctness: the step compares versions as it runs.

/** The system whose packages an image has. An unknown image is taken for Debian's until it runs another's installer. */
export type PackageSystem = 'Debian' | 'Alpine' | 'RPM';

export interface BaseTraits {
  system: PackageSystem;
  /** It has images for other platforms too. */
  isMultiPlatform: boolean;
  hasGo: boolean;
  hasRust: boolean;
  hasGcc: boolean;
  /** True for an image that we do not know, which may have anything. */
  mayHavePython: boolean;
  mayHaveUv: boolean;
  mayHaveNode: boolean;
  /** Why no cross compiler matches its gcc, if that is known. */
  gccObstacle?: string;
}

const ONE_ARCHITECTURE = /(^|\/)(amd64|arm64v8|arm32v\d|i386|ppc64le|riscv64|s390x)\/|onbuild/;
const ALPINE = /alpine|caddy|chainguard|cgr\.dev|wolfi/;
const RPM =
  /(^|\/)(ubi\d*|fedora|centos|rockylinux|almalinux|amazonlinux|oraclelinux|opensuse|bci)([/:@-]|$)|manylinux/;
const GO = /golang|(^|\/)go([:@-]|$)|(^|\/)caddy:.*builder/;
const RUST = /(^|[/-])rust(lang)?([/:@-]|$)|cargo-chef/;
const ALWAYS_WITH_GCC = /(^|\/)(buildpack-deps|gcc|php|wordpress)(:|@|$)/;
const WITH_GCC_UNLESS_SMALL = /(^|\/)(python|pypy|node|ruby|perl|erlang|elixir|astral-sh\/uv)(:|@|$)/;
const BARE = /(^|\/)(debian|ubuntu|alpine|busybox|fedora|centos|rockylinux|almalinux|ubi\d*(-\w+)?)(:|@|$)/;
const OTHER_LANGUAGE = /(^|\/)(golang|rust|ruby|php|perl|pypy|gcc|buildpack-deps|nginx)(:|@|$)/;
const PYTHON = /(^|\/)(python|astral-sh\/uv)(:|@|$)/;
const NODE = /(^|\/)node(:|@|$)/;

const NAMES_ITS_RELEASE = /trixie|forky|sid|bullseye|buster|alpine/;
/** Tags that name no release of Debian, and stay on 12. */
const DEBIAN_12_BY_DEFAULT =
  /(^|\/)(node:(18|2[0-5]|lts|hydrogen|iron|jod|krypton)|golang:1\.2[0-3]|rust:1\.(7[1-9]|8[0-8]))(?![\da-z])/;

export function traitsOf(image: string): BaseTraits {
  const system = ALPINE.test(image) ? 'Alpine' : RPM.test(image) ? 'RPM' : 'Debian';
  const [hasGo, hasRust] = [GO.test(image), RUST.test(image)];
  const isFull = system === 'Debian' && !image.includes('slim');
  const isKnown = [BARE, OTHER_LANGUAGE, PYTHON, NODE].some((names) => names.test(image));
  return {
    system,
    isMultiPlatform: !ONE_ARCHITECTURE.test(image),
    hasGo,
    hasRust,
    hasGcc: hasRust || ALWAYS_WITH_GCC.test(image) || (isFull && (hasGo || WITH_GCC_UNLESS_SMALL.test(image))),
    mayHavePython: !isKnown || PYTHON.test(image),
    mayHaveUv: !isKnown || image.includes('astral-sh/uv'),
    mayHaveNode: !isKnown || NODE.test(image),
    gccObstacle: gccObstacleOf(image.replace(/@.*/, '')),
  };
}

function gccObstacleOf(image: string): string | undefined {
  if (/(^|\/)gcc(:|$)/.test(image))
    return 'no package matches the gcc that this image built from source (`buildpack-deps:trixie` has one that can be lent)';
  const isDebian12 =
    /bookworm|(^|\/)debian:12\b/.test(image) || (DEBIAN_12_BY_DEFAULT.test(image) && !NAMES_ITS_RELEASE.test(image));
  return isDebian12 ? `Debian 12 has no cross compiler to match its gcc (use ${onDebian13(image)})` : undefined;
}

function onDebian13(image: string): string {
  // These releases came before Debian 13, and have no image on it.
  const [, repository] =
    /^(.*\b(?:golang(?=:1\.(?:1\d|2[0-3])\b)|rust(?=:1\.(?:[67]\d|8[0-8])\b)|node(?=:(?:1[68]|21|23)\b)))/.exec(
      image,
    ) ?? [];
  if (repository) return `a newer \`${repository}\` with \`-trixie\` in its tag`;
  if (/bookworm|debian:12/.test(image))
    return `\`${image.replace(/bookworm(-\d{8})?/, 'trixie').replace(/debian:12[.\d]*/, 'debian:13')}\``;
  return `\`${image.replace(/(-slim)?$/, '-trixie$1')}\``;
}
