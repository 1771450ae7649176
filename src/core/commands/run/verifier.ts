import { inspectDaemon } from '../../clients/docker/daemon.ts';
import { createDocker } from '../../clients/docker/docker.ts';
import { createRegistry, type Registry } from '../../clients/registry/registry.ts';
import { loadRegistrySettings } from '../../clients/registry/registry-settings.ts';
import type { Platform } from '../../formats/platform/platform.ts';
import { ExitCode, Failure } from '../../runtime/failure.ts';
import { distinct } from '../../runtime/finding.ts';
import { enforce } from '../../runtime/report.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { prepareForSmokeTest } from '../../steps/host/host.ts';
import type { CheckOptions, HostOptions } from '../../steps/settings.ts';
import { verifyImage, type VerifyOptions } from '../../steps/verify/verify.ts';
import { recordVerifications } from './record.ts';
import type { ImageResult } from './results.ts';

export interface Verifier {
  registry: Registry;
  /** Returns only if the image has passed. */
  verify: (
    subject: Pick<VerifyOptions, 'source' | 'platforms' | 'ignoreOthers' | 'records'>,
    result: ImageResult,
    /** One that names the target in its findings. */
    own?: Runtime,
  ) => Promise<void>;
}

/** Verification outside a build. A daemon lends its mirrors and trust if one answers; only a smoke test needs one. */
export async function openVerifier(
  runtime: Runtime,
  request: CheckOptions & HostOptions,
  { isLocal = false } = {},
): Promise<Verifier> {
  const { verify: level = 'files', allowForeign, strict, smoke, binfmt, binfmtImage } = request;
  const docker = createDocker(runtime);
  const daemon =
    isLocal && !smoke
      ? undefined
      : await inspectDaemon(runtime, docker).catch((thrown: unknown) => {
          if (smoke || !(thrown instanceof Failure)) throw thrown;
          return undefined;
        });
  const registry = createRegistry(runtime, await loadRegistrySettings(runtime, { daemon }));

  async function beforeSmoke(platforms: Platform[]): Promise<void> {
    const host = await prepareForSmokeTest(runtime, { docker, daemon, registry }, { platforms, binfmt, binfmtImage });
    enforce(
      runtime,
      distinct([...host.findings, ...host.platforms.flatMap(({ problems }) => problems)]),
      ExitCode.refused,
    );
  }

  return {
    registry,
    async verify(subject, result, own = runtime) {
      const options = { ...subject, level, allowForeign, strict, smoke, beforeSmoke };
      const tools = { registry, docker, imagetools: daemon?.buildxVersion !== undefined };
      const verification = await verifyImage(own, options, tools);
      recordVerifications([result], [verification], request);
      enforce(own, verification.findings, ExitCode.unverified);
    },
  };
}
