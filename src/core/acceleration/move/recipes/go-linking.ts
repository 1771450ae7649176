import { posix } from 'node:path';
import { operandsOf, type Command } from '../../../formats/dockerfile/commands.ts';
import { compilesGo } from '../../../formats/dockerfile/toolchains.ts';
import type { Group } from '../stages/group.ts';
import { obstacle, type Obstacle } from '../stages/obstacle.ts';

const OFFICIAL_IMAGE = /(?:^|^docker\.io\/|(?:^|\/)library\/)golang(?::([\w.-]+))?(?:@|$)/;
const NEEDS_C_LINKER = /-buildmode[= ](c-\w+|plugin|shared)|-linkmode[= ]['"]?external|(^| )-(race|msan|asan)\b/;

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

  const withFlags = (pattern: RegExp): Command | undefined =>
    group.commands.find(
      ({ program, args, env }) => program === 'go' && pattern.test([env.get('GOFLAGS'), ...args].join(' ')),
    );
  const external = withFlags(NEEDS_C_LINKER);
  if (external) return obstacle('native-product', "its Go flags need the target's C linker", external);

  // Go's linker names musl's loader only if it finds the target's on the machine, and else glibc's.
  if (tagsOf(group).every((tag) => tag !== undefined && !tag.includes('alpine'))) return undefined;
  const dynamic = withFlags(/-buildmode[= ]pie/) ?? (await usingPurego(group, compiles));
  return (
    dynamic &&
    obstacle('native-product', "its program has a loader, and a cross build would name glibc's, not musl's", dynamic)
  );
}

/** From 1.20 on, Go turns cgo off where it finds no C compiler, and its Alpine image has none. */
function lacksCompiler(group: Group): boolean {
  const packages = group.commands.filter(({ program }) => program === 'apk').flatMap(packagesAdded);
  return (
    tagsOf(group).every((tag) => tag?.includes('alpine') && !/^1\.1?\d(?!\d)/.test(tag)) &&
    packages.every((name) => WITHOUT_GCC.has(name.replace(/[=~<>].*/, '')))
  );
}

function packagesAdded(command: Command): string[] {
  const words = operandsOf(command).flatMap((word) => word.split(/\s+/));
  return words.includes('add') ? words.filter((word) => word !== 'add' && !word.startsWith('.')) : [];
}

/** The tag of each base that is Docker's own golang image. */
function tagsOf({ roots }: Group): (string | undefined)[] {
  return roots.map(({ base }) => {
    const match = base.kind === 'image' ? OFFICIAL_IMAGE.exec(base.reference) : null;
    return match ? (match[1] ?? 'latest') : undefined;
  });
}

/** purego loads shared libraries, even with no cgo. */
async function usingPurego(group: Group, compiles: Command[]): Promise<Command | undefined> {
  for (const compile of compiles) {
    const module = await group.files.read(group.stageOf(compile), posix.join(compile.workdir, 'go.mod'));
    if (module?.includes('/purego ')) return compile;
  }
  return undefined;
}
