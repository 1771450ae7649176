import { operandsOf, scriptOf, type Command } from '../../../formats/dockerfile/commands.ts';
import type { Edit } from '../../../formats/dockerfile/edit.ts';
import { compilesGo } from '../../../formats/dockerfile/toolchains.ts';
import type { Group } from '../stages/group.ts';
import { obstacle, type Obstacle } from '../stages/obstacle.ts';
import { goTagsOf, goVersionOf, moduleOf } from './go-version.ts';

const NEEDS_C_LINKER = /-buildmode[= ](c-\w+|plugin|shared)|-linkmode[= ]['"]?external|(^| )-(race|msan|asan)\b/;

const BRANCHES = /\b(if|case)\s|(^|[;&])\s*\(|\|\||(\]|\btest [^;&]*) *&&/m;
/** For the rest of the script, and not for one command. */
const SETS_CGO = /\bexport\b[^;&\n]*\bCGO_ENABLED=|\bCGO_ENABLED=\w*[ \t]*($|[;&])/m;

const OFFER_LOADERS =
  'RUN for cpu in aarch64 i386 loongarch64 powerpc64le riscv64 s390x x86_64; do touch /lib/ld-musl-$cpu.so.1; done';

/** Alpine packages that bring no gcc with them. Many that sound harmless do, such as postgresql-dev. */
const WITHOUT_GCC = new Set(
  `bash binutils brotli ca-certificates coreutils curl file findutils git git-lfs grep gzip jq libc-dev libc6-compat libcap
  libcap-utils linux-headers mailcap make mercurial musl-dev nodejs npm openssh openssh-client openssl pnpm protoc sed
  tar tini tzdata unzip upx wget xz yarn zip`.split(/\s+/),
);

/** Why a cross build might be linked otherwise than one on the target. */
export async function obstacleToLinking(group: Group): Promise<Obstacle | undefined> {
  const compiles = group.commands.filter(compilesGo);
  const hasNoGcc = lacksCompiler(group);
  const withCgo = compiles.find(
    ({ env }) => (env.get('CGO_ENABLED') || (hasNoGcc && !env.get('CC') ? '0' : '1')) !== '0',
  );
  if (withCgo) return obstacle('cgo', 'it may need cgo, since it compiles without `CGO_ENABLED=0`', withCgo);

  const unsure = compiles.find(({ step }) =>
    [BRANCHES, SETS_CGO].every((sign) => sign.test(scriptOf(step.instruction))),
  );
  if (unsure) return obstacle('cgo', 'it may need cgo, since its script may not reach `CGO_ENABLED=0`', unsure);

  const external = withFlags(group, NEEDS_C_LINKER);
  if (external) return obstacle('native-product', "its Go flags need the target's C linker", external);

  const dynamic = canOfferLoaders(group) ? undefined : await mayNeedMuslLoader(group);
  return (
    dynamic &&
    obstacle('native-product', "its program has a loader, and a cross build might name glibc's, not musl's", dynamic)
  );
}

/** Go's linker names musl's loader only if it finds a file of that name, as it does on the target, and else glibc's. */
export async function muslLoaders(group: Group): Promise<Edit[]> {
  return (await mayNeedMuslLoader(group)) ? group.roots.map(({ from }) => ({ at: from, after: [OFFER_LOADERS] })) : [];
}

/** A PIE has a loader even with no cgo, and so has a program that uses purego. */
async function mayNeedMuslLoader(group: Group): Promise<Command | undefined> {
  if (goTagsOf(group).every((tag) => tag !== undefined && !tag.includes('alpine'))) return undefined;
  for (const compile of group.commands.filter(compilesGo)) {
    if ((await moduleOf(group, compile)).includes('/purego ')) return compile;
  }
  return withFlags(group, /-buildmode[= ]pie/);
}

/** Before 1.21 the image's Go has its loader's name built in, and with gcompat the linker finds glibc's first. */
function canOfferLoaders(group: Group): boolean {
  return isAlpineFrom(21, group) && !packagesOf(group).some((name) => name.endsWith('compat'));
}

/** From 1.20 on, Go turns cgo off where it finds no C compiler, and its Alpine image has none. */
function lacksCompiler(group: Group): boolean {
  return isAlpineFrom(20, group) && packagesOf(group).every((name) => WITHOUT_GCC.has(name));
}

function isAlpineFrom(version: number, group: Group): boolean {
  return goTagsOf(group).every((tag) => tag?.includes('alpine')) && (goVersionOf(group) ?? 0) >= version;
}

function withFlags({ commands }: Group, pattern: RegExp): Command | undefined {
  return commands.find(
    ({ program, args, env }) => program === 'go' && pattern.test([env.get('GOFLAGS'), ...args].join(' ')),
  );
}

function packagesOf({ commands }: Group): string[] {
  const added = commands.filter(({ program }) => program === 'apk').flatMap(packagesAdded);
  return added.map((name) => name.replace(/[=~<>].*/, ''));
}

function packagesAdded(command: Command): string[] {
  const words = operandsOf(command).flatMap((word) => word.split(/\s+/));
  return words.includes('add') ? words.filter((word) => word !== 'add' && !word.startsWith('.')) : [];
}
