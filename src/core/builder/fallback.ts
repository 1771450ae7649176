import type { HostPlatform } from '../host/prepare.ts';
import type { Job } from '../job.ts';
import { findArchitecture } from '../platform/architectures.ts';
import { compatiblePlatforms } from '../platform/compatibility.ts';
import { formatPlatform, includesPlatform } from '../platform/platform.ts';
import { warning, type Finding } from '../report/finding.ts';
import type { Builder, BuilderNode, Machine } from './builder.ts';
import { imageHasProgram, inspectContainer } from './container.ts';
import { containerName } from './names.ts';
import { buildkitImage } from './options.ts';

/** For a platform that the kernel cannot run: a warning if the builder has its own QEMU for it, and else the errors. */
export async function fallBackOnBuilderQemu(
  job: Job,
  builder: Builder,
  node: BuilderNode,
  blocked: HostPlatform,
): Promise<Finding[]> {
  const { platform, problems } = blocked;
  // BuildKit never uses its own QEMU for a platform that it believes the CPU to run.
  const isTakenForNative = includesPlatform(compatiblePlatforms(node.platform), platform);
  const qemu = platform.os === 'linux' && !isTakenForNative && findArchitecture(platform.architecture)?.qemu;
  const { docker } = node.machine as Machine;
  const theirs = builder.managed ? undefined : (await inspectContainer(docker, containerName(node.name)))?.image;
  if (!qemu || !(await imageHasProgram(docker, theirs ?? buildkitImage(job.request), `buildkit-qemu-${qemu}`)))
    return problems;
  return [
    warning({
      code: 'builder-qemu-fallback',
      platform: formatPlatform(platform),
      message: `${problems[0]?.message} The build goes on with the builder's own QEMU, which cannot serve \`docker run\` or a stage that mixes architectures.`,
      fix: problems[0]?.fix,
    }),
  ];
}
