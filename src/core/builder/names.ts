import { createHash } from 'node:crypto';

const PREFIX = 'multiarch-build';

/** Builders that differ in where they run get different names, so that switching between them loses no cache. */
export function builderName(identity?: unknown): string {
  return identity === undefined ? PREFIX : `${PREFIX}-${fingerprintOf(identity)}`;
}

export function nodeName(builder: string, index: number): string {
  return `${builder}${index}`;
}

export function containerName(node: string): string {
  return `buildx_buildkit_${node}`;
}

/** buildx refuses a builder that has the name of a context. */
export function contextName(builder: string, index: number): string {
  return `${builder}-tls${index}`;
}

export function isContextOf(builder: string, context: string): boolean {
  return context.replace(/-tls\d+$/, '') === builder;
}

/** Exact, so that a user's own "multiarch-build-ci" is never taken for ours. */
export function isOurBuilder(name: string): boolean {
  return /^multiarch-build(-[0-9a-f]{8})?$/.test(name);
}

export function isOurStateVolume(name: string): boolean {
  return /^buildx_buildkit_multiarch-build(-[0-9a-f]{8})?\d_state$/.test(name);
}

export function fingerprintOf(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 8);
}
