// Nodes of the `remote` and `kubernetes` drivers, whose kernels we cannot look at.
import type { BuilderNode } from '../../clients/docker/builders.ts';
import { compatiblePlatforms } from '../../formats/platform/compatibility.ts';
import { formatPlatform, includesPlatform, type Platform } from '../../formats/platform/platform.ts';
import { warning, type Finding } from '../../runtime/finding.ts';
import type { BuildSettings } from '../settings.ts';
import { DEFAULT_INSTALLER, nameInstaller } from './installer.ts';

/** Those of the platforms that the node does not say it runs. BuildKit's own list is all that there is to go by. */
export function unlisted(node: BuilderNode, platforms: readonly Platform[]): Platform[] {
  const listed = [node.platform, ...node.offers].flatMap(compatiblePlatforms);
  return platforms.filter((platform) => !includesPlatform(listed, platform));
}

export function unchecked(node: BuilderNode, platform: Platform): Finding {
  return warning({
    code: 'node-unchecked',
    platform: formatPlatform(platform),
    message: `The node ${node.name} does not list this platform, and its kernel cannot be checked from here.`,
    fix: 'If the build fails with "exec format error", run `multiarch-build doctor --fix` on that machine.',
  });
}

/** The image that a Kubernetes builder of ours may run to get QEMU, unless the user has settled that. */
export function installerForPods({ builder, host }: BuildSettings): string | undefined {
  const isSettled = host.binfmt === 'never' || builder.driverOpts?.some((option) => /\bqemu\.install=/.test(option));
  if (builder.driver !== 'kubernetes' || isSettled) return undefined;
  const { image, kind } = nameInstaller(host.binfmtImage, 'docker');
  // The driver starts it with `--install all`, which only tonistiigi/binfmt knows.
  return kind === 'binfmt' ? image : DEFAULT_INSTALLER;
}
