// A builder cannot see the daemon's image store, so a base that is only there reaches it as a named context.
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import type { Daemon } from '../../clients/docker/daemon.ts';
import type { Docker } from '../../clients/docker/docker.ts';
import { exportFromStore, findInStore } from '../../clients/docker/image-store.ts';
import { splitAssignment } from '../../formats/dockerfile/words.ts';
import { RegistryFailure } from '../../formats/image-failure.ts';
import type { ImageDescription } from '../../formats/oci/image-description.ts';
import { DOCKER_HUB, familiarName, parseReference } from '../../formats/oci/reference.ts';
import { includesPlatform, type Platform } from '../../formats/platform/platform.ts';
import type { Failure } from '../../runtime/failure.ts';
import { say, type Runtime } from '../../runtime/runtime.ts';

export interface LocalStore {
  docker: Docker;
  daemon?: Daemon;
  /** The builder is the user's own, and may have mirrors, a network or credentials that we know nothing of. */
  isOwnBuilder?: boolean;
  /** `--pull`: the registry's image is wanted, whatever the daemon has. */
  pull?: boolean;
  /** Where copies of the daemon's images go. */
  scratch: string;
}

export interface LocalBase {
  reference: string;
  image: ImageDescription;
  /** The value of a `--build-context` that holds it. */
  context: string;
}

/** The daemon's own image of that name, if `failure` means that the registry has none. */
export async function takeFromStore(
  runtime: Runtime,
  { docker, daemon, isOwnBuilder, pull, scratch }: LocalStore,
  { reference, platforms }: { reference: string; platforms: readonly Platform[] },
  failure: Failure,
): Promise<LocalBase | undefined> {
  if (!(failure instanceof RegistryFailure)) return undefined;
  const stored = await findInStore(docker, reference);
  // Docker Hub answers "denied" for a repository that does not exist. A rate limit or an outage says nothing.
  const isOnHub = parseReference(reference).host === DOCKER_HUB;
  const mayBeAbsent = failure.kind === 'not-found' || (isOnHub && (failure.kind === 'denied' || isOffline(failure)));
  if (!stored || (pull && !(failure.kind === 'not-found' || (mayBeAbsent && !stored.isFromRegistry)))) return undefined;
  const isOnlyThere = !stored.isFromRegistry || (!isOwnBuilder && failure.kind === 'not-found');
  // The containerd store does not tell pulled images from others. It is used if it will do, and is no reason to refuse.
  if (!isOnlyThere && !(daemon?.imageStore === 'containerd' && mayBeAbsent)) return undefined;
  const layout = join(scratch, `base-${randomUUID()}`);
  const image = await exportFromStore(runtime, docker, reference, layout);
  const held = image.platforms.map(({ platform }) => platform);
  if (!isOnlyThere && !platforms.every((platform) => includesPlatform(held, platform))) return undefined;
  say(runtime, 'plan', `Taking ${reference} from Docker's image store`);
  return { reference, image, context: `oci-layout://${layout}@${image.digest}` };
}

function isOffline({ kind, details: { retry } }: RegistryFailure): boolean {
  return kind === 'unreachable' && (!retry || retry.briefly === true);
}

/** The user's named contexts, with each local base in the place of its name. */
export function withLocalBases(given: readonly string[], bases: readonly LocalBase[]): string[] {
  const find = (name = ''): LocalBase | undefined =>
    bases.find(({ reference }) => familiarName(reference) === familiarName(name));
  const own = given.map((text) => {
    const { name, value } = splitAssignment(text);
    const base = find(/^docker-image:\/\/(.*)/.exec(value ?? '')?.[1]);
    return base ? `${name}=${base.context}` : text;
  });
  // Of two contexts with one name, buildx takes the last.
  return [...bases.map(({ reference, context }) => `${reference}=${context}`), ...own];
}
