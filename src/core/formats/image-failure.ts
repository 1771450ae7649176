import { ExitCode, Failure } from '../runtime/failure.ts';
import type { Problem } from '../runtime/finding.ts';

/** `rejected` is any other refusal; `invalid` is content that is damaged or is not what it claims to be. */
export type RegistryFailureKind = 'not-found' | 'denied' | 'unreachable' | 'rejected' | 'invalid';

interface Details extends ErrorOptions {
  /** The HTTP status, when the registry or its token service gave one. A proxy's own page does not count. */
  status?: number;
  /** Present when trying again may help. */
  retry?: { afterMilliseconds?: number; briefly?: boolean };
  /** The registry lacks something. If that was just written, it may only be behind. */
  missing?: boolean;
  /** The request may have taken effect all the same. */
  inDoubt?: boolean;
}

export class RegistryFailure extends Failure {
  readonly kind: RegistryFailureKind;
  readonly problem: Problem;
  readonly details: Details;

  constructor(kind: RegistryFailureKind, problem: Problem, details: Details = {}) {
    super(ExitCode.failed, problem, details);
    this.kind = kind;
    this.problem = problem;
    this.details = details;
  }
}

/** The registry answered, and will not do it: for want of a right, or by a policy. */
export function isRefusal(thrown: unknown): boolean {
  return thrown instanceof RegistryFailure && (thrown.kind === 'denied' || thrown.kind === 'rejected');
}

export function isNotFound(thrown: unknown): boolean {
  return thrown instanceof RegistryFailure && thrown.kind === 'not-found';
}

export function invalidImage(message: string): RegistryFailure {
  const fix = 'Build and push the image again, or check what serves it.';
  return new RegistryFailure('invalid', { code: 'image-invalid', message, fix });
}

export function corruptContent(message: string, options?: ErrorOptions): RegistryFailure {
  const fix = 'The stored copy is damaged, and Docker would refuse it too. Delete it and push or export it again.';
  return new RegistryFailure('invalid', { code: 'content-corrupt', message, fix }, options);
}

export function limitExceeded(message: string): RegistryFailure {
  const fix = 'The limits are listed in docs/verification.md. No sound image comes near them.';
  return new RegistryFailure('invalid', { code: 'limit-exceeded', message, fix });
}
