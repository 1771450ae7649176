import { inspectDaemon } from '../docker/daemon.ts';
import { createDocker } from '../docker/docker.ts';
import type { Platform } from '../platform/platform.ts';
import { createRegistry, type Registry } from '../registry/registry.ts';
import { loadRegistrySettings } from '../registry/settings.ts';
import { ExitCode, Failure } from '../report/failure.ts';
import { enforce } from '../report/report.ts';
import type { ImageResult } from '../report/results.ts';
import type { CheckOptions, HostOptions } from '../request/request.ts';
import type { Runtime } from '../system/runtime.ts';
import { verifyImage, type VerifyOptions } from './image.ts';
import { acceptVerification } from './verdict.ts';

export interface Verifier {
  registry: Registry;
  /** Returns only if the image has passed. */
  verify: (subject: Pick<VerifyOptions, 'source' | 'platforms' | 'ignoreOthers'>, result: ImageResult) => Promise<void>;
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

  async function beforeSmoke(all: Platform[]): Promise<void> {
    if (!daemon) return;
    const { distinct, prepareHost } = await import('../host/prepare.ts');
    const platforms = all.filter(({ os }) => os === daemon.platform.os);
    const host = await prepareHost(runtime, { docker, daemon }, { platforms, binfmt, binfmtImage });
    enforce(
      runtime,
      distinct([...host.findings, ...host.platforms.flatMap(({ problems }) => problems)]),
      ExitCode.refused,
    );
  }

  return {
    registry,
    async verify(subject, result) {
      const options = { ...subject, level, allowForeign, strict, smoke, beforeSmoke };
      const tools = { registry, docker, imagetools: daemon?.buildxVersion !== undefined };
      acceptVerification(runtime, await verifyImage(runtime, options, tools), level, result);
    },
  };
}
