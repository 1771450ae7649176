import { DEFAULT_BUILDKIT_IMAGE, type Builder, type BuilderNode, type Machine } from '../../clients/docker/builders.ts';
import { containerName, imageHasProgram, inspectContainer } from '../../clients/docker/node-container.ts';
import { findArchitecture } from '../../formats/platform/architectures.ts';
import { compatiblePlatforms } from '../../formats/platform/compatibility.ts';
import { formatPlatform, includesPlatform, type Platform } from '../../formats/platform/platform.ts';
import { warning, type Finding } from '../../runtime/finding.ts';
import { allFinished } from '../../runtime/promises.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { HostedPlatform, Hosts } from '../prepared-hosts.ts';
import type { BuildSettings } from '../settings.ts';
import { DEFAULT_INSTALLER, nameInstaller } from './installer.ts';
import { prepareHost, type HostPlatform, type HostRequest } from './prepare.ts';

export interface NodeHost extends Omit<Hosts, 'platforms'>, Omit<HostedPlatform, 'platform'> {
  findings: Finding[];
}

/** `certain` are the platforms whose code a Dockerfile that was read is known to run. */
export async function prepareNode(
  runtime: Runtime,
  builder: Builder,
  node: BuilderNode,
  { certain, ...request }: HostRequest & { certain: readonly Platform[] },
): Promise<NodeHost> {
  // A node of the `remote` or `kubernetes` driver, whose kernel we cannot look at.
  if (!node.machine) {
    const findings = unlisted(node, request.platforms).map((platform) => unchecked(node, platform));
    return {
      changed: false,
      commands: [],
      emulated: [],
      qemuVersions: {},
      native: compatiblePlatforms(node.platform),
      findings,
    };
  }
  const result = await prepareHost(runtime, node.machine, request);
  const where = (runs: HostPlatform['runs']): HostPlatform[] => result.platforms.filter((each) => each.runs === runs);
  const problems = await allFinished(
    where('no').map(async (blocked) => {
      const findings = await fallBackOnBuilderQemu(builder, node, blocked);
      // A Dockerfile that was not read may well run none of this platform's code.
      return includesPlatform(certain, blocked.platform) ? findings : findings.map(warning);
    }),
  );
  const onNode = (finding: Finding): Finding =>
    builder.nodes.length > 1 && node.endpoint
      ? { ...finding, message: `On ${node.endpoint}: ${finding.message}` }
      : finding;
  return {
    ...result,
    native: where('native').map(({ platform }) => platform),
    emulated: where('emulated').map(({ platform }) => platform),
    qemuVersions: Object.fromEntries(result.platforms.map((each) => [each.platform.architecture, each.qemuVersion])),
    findings: [...result.findings, ...problems.flat()].map(onNode),
  };
}

/** For a platform that the kernel cannot run: a warning if the builder has its own QEMU for it, and else the errors. */
async function fallBackOnBuilderQemu(builder: Builder, node: BuilderNode, blocked: HostPlatform): Promise<Finding[]> {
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

/** Those of the platforms that the node does not say it runs. BuildKit's own list is all that there is to go by. */
export function unlisted(node: BuilderNode, platforms: readonly Platform[]): Platform[] {
  const listed = [node.platform, ...node.offers].flatMap(compatiblePlatforms);
  return platforms.filter((platform) => !includesPlatform(listed, platform));
}

function unchecked(node: BuilderNode, platform: Platform): Finding {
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
