import { usageFailure } from '../report/failure.ts';
import type { Runtime } from '../system/runtime.ts';
import { listWords } from '../system/text.ts';
import type { BuildRequest } from './request.ts';

/** Refuses options that contradict each other, and settles those that imply others. */
export function checkRequest({ env }: Runtime, request: BuildRequest): BuildRequest {
  const shaping = Object.entries({
    '--driver': request.driver,
    '--driver-opt': request.driverOpts,
    '--endpoint': request.endpoint,
    '--node': request.nodes,
    '--buildkitd-flags': request.buildkitdFlags,
  }).flatMap(([flag, value]) => (value?.length ? flag : []));
  if (request.builder && shaping.length > 0) {
    throw usageFailure({
      code: 'options-conflict',
      message: `The builder ${request.builder} is used as it is, so ${listWords(shaping)} cannot apply to it.`,
      fix: 'Leave out `--builder` to have a builder made with those settings.',
    });
  }
  return {
    ...request,
    builder: request.builder || (shaping.length === 0 && env.BUILDX_BUILDER) || undefined,
    // Moving stages is safe only because the files are verified.
    verify: request.accelerate ? 'files' : request.verify,
    call: request.call === 'build' ? undefined : request.call || undefined,
  };
}
