import type { Builder } from '../../clients/docker/builders.ts';
import type { Daemon } from '../../clients/docker/daemon.ts';
import { BUILDX_FEATURES, supports } from '../../clients/docker/versions.ts';
import { isSwitchedOn } from '../../formats/buildx/attributes.ts';
import { cachesOf } from '../cache-options.ts';
import type { BuildxOptions } from '../../formats/buildx/options.ts';
import type { Platform } from '../../formats/platform/platform.ts';
import { usageFailure } from '../../runtime/failure.ts';
import { error, warning, type Finding } from '../../runtime/finding.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { Destinations } from '../target.ts';

export function checkBuildxFeatures(
  runtime: Runtime,
  daemon: Daemon | undefined,
  request: BuildxOptions & { call?: string },
): Finding[] {
  if (!daemon) return [];
  const lacks = (what: string, feature: keyof typeof BUILDX_FEATURES) => ({
    code: 'buildx-lacks-feature',
    message: `${what} needs buildx ${BUILDX_FEATURES[feature]}, and this is ${daemon.buildxVersion}.`,
    fix: 'Upgrade buildx: https://github.com/docker/buildx#installing',
  });
  const usesCacheV2 =
    isSwitchedOn(runtime.env.ACTIONS_CACHE_SERVICE_V2 || undefined) &&
    cachesOf(request).some(({ type }) => type === 'gha');
  return [
    ...(request.call && !supports(daemon, 'call') ? [error(lacks('`--call`', 'call'))] : []),
    ...(request.policies?.length && !supports(daemon, 'policy') ? [error(lacks('`--policy`', 'policy'))] : []),
    ...(request.resources?.length && !supports(daemon, 'resource') ? [error(lacks('`--resource`', 'resource'))] : []),
    ...(usesCacheV2 && !supports(daemon, 'ghaCacheV2') ? [warning(lacks("GitHub's cache service", 'ghaCacheV2'))] : []),
  ];
}

export function rejectUnfitOutputs({ files }: Destinations, builder: Builder, platforms: Platform[]): void {
  if (platforms.length === 1) return;
  const archive = files.find(({ type }) => type !== 'local');
  if (archive && builder.nodes.length > 1) {
    throw usageFailure({
      code: 'output-invalid',
      message: `A builder with several nodes cannot write one ${archive.type} output for several platforms.`,
      fix: 'Use `--push`, `--load` or `-o type=local`, or build one platform at a time.',
    });
  }
  if (files.some(({ type }) => type === 'docker')) {
    throw usageFailure({
      code: 'output-invalid',
      message: `A docker archive holds one platform, and ${platforms.length} were asked for.`,
      fix: 'Use `-o type=oci,dest=FILE`, or name one `--platform`.',
    });
  }
}
