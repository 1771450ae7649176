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

const NAMES_ITS_RELEASE = /trixie|forky|sid|bookworm|bullseye|buster|stretch|jessie|alpine/;
const NODE_CODE_NAMES = { gallium: '16', hydrogen: '18', iron: '20', jod: '22', krypton: '24', lts: '24' };

/** For each series of an official image, the first version that had an image on a release of Debian. */
type FirstVersions = Partial<Record<string, string>>;
const ON_DEBIAN_11: FirstVersions = { golang: '1.17.0', node: '17.0.0' };
const ON_DEBIAN_12: FirstVersions = {
  golang: '1.19.10 1.20.5',
  node: '18.16.0 20.3.0',
  php: '8.1.20 8.2.7',
  python: '3.7.17 3.8.17 3.9.17 3.10.12 3.11.4',
  ruby: '3.1.4 3.2.2',
  rust: '1.71.0',
};
const ON_DEBIAN_13: FirstVersions = {
  golang: '1.24.6',
  node: '20.19.4 22.18.0 24.6.0',
  php: '8.1.33 8.2.29 8.3.24 8.4.11',
  python: '3.9.23 3.10.18 3.11.13 3.12.11 3.13.6',
  ruby: '3.2.9 3.3.9 3.4.5',
  rust: '1.89.0',
};
/** Up to this series, Node's tags that name no release stay on Debian 12. Other images took 13 as soon as they had it. */
const LAST_NODE_ON_DEBIAN_12 = 25;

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
  const release = releaseOf(image);
  const isDefault = !NAMES_ITS_RELEASE.test(image);
  if (/buster|stretch|jessie|(^|\/)debian:([89]|10)\b/.test(image) || (isDefault && predates(release, ON_DEBIAN_11)))
    return `its Debian is too old to fetch a cross compiler for (use ${onDebian13(image)})`;

  const [series = Infinity] = release.version;
  const isBefore13 = release.name === 'node' ? series <= LAST_NODE_ON_DEBIAN_12 : predates(release, ON_DEBIAN_13);
  const isDebian12 =
    /bookworm|(^|\/)debian:12\b/.test(image) || (isDefault && isBefore13 && !predates(release, ON_DEBIAN_12));
  return isDebian12 ? `Debian 12 has no cross compiler to match its gcc (use ${onDebian13(image)})` : undefined;
}

function onDebian13(image: string): string {
  if (predates(releaseOf(image), ON_DEBIAN_13))
    return `a newer \`${image.replace(/:[^:]*$/, '')}\` with \`-trixie\` in its tag`;
  const renamed = image
    .replace(/(bookworm|buster|stretch|jessie)(-\d{8})?/, 'trixie')
    .replace(/debian:\d[.\d]*/, 'debian:13');
  return `\`${renamed === image ? image.replace(/(-slim)?$/, '-trixie$1') : renamed}\``;
}

interface Release {
  name: string;
  /** As far as the tag gives it. What it leaves open is the newest. */
  version: number[];
}

function releaseOf(image: string): Release {
  const [, name = '', tag = ''] = /([^/:]+):([^/:]+)$/.exec(image) ?? [];
  const codeName = name === 'node' && Object.entries(NODE_CODE_NAMES).find(([word]) => tag.startsWith(word));
  const [version] = /^\d+(\.\d+)*/.exec(codeName ? codeName[1] : tag) ?? [];
  return { name, version: version?.split('.').map(Number) ?? [] };
}

/** Whether it is older than the first version of its series, or else of the next series that is listed. */
function predates({ name, version }: Release, firstVersions: FirstVersions): boolean {
  const compare = (other: number[]): number =>
    other.map((part, index) => (version[index] ?? Infinity) - part).find((difference) => difference !== 0) ?? 0;
  const firsts = Object.hasOwn(firstVersions, name) ? firstVersions[name]!.split(' ') : [];
  const seriesLength = name === 'node' ? 1 : 2;
  const first = firsts.map((one) => one.split('.').map(Number)).find((one) => compare(one.slice(0, seriesLength)) <= 0);
  return first !== undefined && compare(first) < 0;
}
