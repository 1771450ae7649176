import { DEFAULT_BUILDKIT_IMAGE, type Builder, type BuilderNode, type Machine } from '../../clients/docker/builders.ts';
import { containerName, imageHasProgram, inspectContainer } from '../../clients/docker/node-container.ts';
import { findArchitecture } from '../../formats/platform/architectures.ts';
import { compatiblePlatforms } from '../../formats/platform/compatibility.ts';
import { formatPlatform, includesPlatform } from '../../formats/platform/platform.ts';
import { warning, type Finding } from '../../runtime/finding.ts';
import type { HostPlatform } from './prepare.ts';

/** For a platform that the kernel cannot run: a warning if the builder has its own QEMU for it, and else the errors. */
export async function fallBackOnBuilderQemu(
  builder: Builder,
  node: BuilderNode,
  blocked: HostPlatform,
): Promise<Finding[]> {
  const { platform, problems } = blocked;
  // BuildKit never uses its own QEMU for a platform that it believes the CPU to run.
  const isTakenForNative = includesPlatform(compatiblePlatforms(node.platform), platform);
  const qemu = platform.os === 'linux' && !isTakenForNative && findArchitecture(platform.architecture)?.qemu;
  const { docker } = node.machine as Machine;
  const image =
    builder.image ?? (await inspectContainer(docker, containerName(node.name)))?.image ?? DEFAULT_BUILDKIT_IMAGE;
  if (!qemu || !(await imageHasProgram(docker, image, `buildkit-qemu-${qemu}`))) return problems;
  return [
    warning({
      code: 'builder-qemu-fallback',
      platform: formatPlatform(platform),
      message: `${problems[0]?.message} The build goes on with the builder's own QEMU, which cannot serve \`docker run\` or a stage that mixes architectures.`,
      fix: problems[0]?.fix,
    }),
  ];
}
