import { nodeFor, type Builder, type BuilderNode } from '../../clients/docker/builders.ts';
import { uniquePlatforms, type Platform } from '../../formats/platform/platform.ts';
import { ExitCode } from '../../runtime/failure.ts';
import { distinct } from '../../runtime/finding.ts';
import { allFinished } from '../../runtime/promises.ts';
import { enforce } from '../../runtime/report.ts';
import type { Plan } from '../planned-target.ts';
import type { Hosts } from '../prepared-hosts.ts';
import type { BuildRun, Run } from '../run.ts';
import { runsImages } from '../settings.ts';
import { installerForPods, prepareNode, unlisted } from './node.ts';
import { prepareHost, type HostRequest, type HostResult } from './prepare.ts';

export { registerRule, switchEntries, type HandlerAction, type RegisterRequest } from './change-handlers.ts';
export { runChecklist, type Check } from './checklist.ts';
export { emulatorRules, type EmulatorSource } from './emulators.ts';
export { draftBootFiles, writeBootFiles, type ExportRequest } from './export-handlers.ts';
export { describeHandlers, explainChoice, type HandlerChoice, type HandlerList } from './inspect-handlers.ts';
export { installFromFiles, type FileInstallRequest, type InstallResult } from './install-files.ts';
export { installFromImage, type ImageInstallRequest } from './install-image.ts';
export { locateHost } from './locate.ts';
export { platformHealth, prepareHost, type PlatformHealth } from './prepare.ts';

/** The host step: sees to it, once for all targets, that each node's kernel runs the code that the plans send there. */
export async function prepareHosts(run: BuildRun, builder: Builder, plans: readonly Plan[]): Promise<Hosts> {
  const { settings } = run;
  const planned = plans.flatMap(({ platforms }) => platforms);
  const codeRunOn = (node: BuilderNode): Platform[] =>
    uniquePlatforms(planned.flatMap(({ platform, runs }) => (nodeFor(builder, platform) === node ? runs : [])));
  const certain = planned.flatMap(({ build, runs }) => (build ? runs : []));
  const options = { ...settings.host, dryRun: settings.dryRun };
  const installer = installerForPods(settings);
  const installsInPods =
    installer && !settings.call && builder.nodes.some((node) => unlisted(node, codeRunOn(node)).length > 0);
  const hosts = await allFinished(
    builder.nodes.map(async (node) => {
      const platforms = settings.call || installsInPods ? [] : codeRunOn(node);
      return { node, ...(await prepareNode(run, builder, node, { ...options, platforms, certain })) };
    }),
  );
  const platforms = uniquePlatforms(planned.map(({ platform }) => platform));
  // `--start` and `--smoke` run every platform on the daemon at hand, whichever node built it. This comes last,
  // since the daemon is usually a node too, and then has most of its handlers by now.
  const binfmt = options.binfmt === 'never' ? 'never' : 'auto';
  const forRunning =
    runsImages(settings.checks) && !settings.call ? [await prepareDaemon(run, { ...options, binfmt, platforms })] : [];

  const problems = forRunning.flatMap((host) => host.platforms.flatMap((each) => each.problems));
  enforce(run, distinct([...hosts.flatMap(({ findings }) => findings), ...problems]), ExitCode.refused);
  return {
    changed: [...hosts, ...forRunning].some(({ changed }) => changed),
    commands: [...hosts, ...forRunning].flatMap(({ commands }) => commands),
    podInstaller: installsInPods ? installer : undefined,
    emulated: hosts.flatMap(({ emulated }) => emulated),
    platforms: platforms.map((platform) => {
      const node = nodeFor(builder, platform);
      const { native, qemuVersions } = hosts.find((host) => host.node === node)!;
      return { platform, native: [node.platform, ...native], qemuVersions };
    }),
  };
}

/** For an image that was not built here: makes the daemon at hand able to run these platforms, or says why it cannot. */
export async function prepareToRun(run: Run, platforms: Platform[]): Promise<void> {
  const host = await prepareDaemon(run, { ...run.settings.host, platforms });
  enforce(run, distinct([...host.findings, ...host.platforms.flatMap(({ problems }) => problems)]), ExitCode.refused);
}

/** The daemon at hand runs only the platforms that have its operating system. */
function prepareDaemon(run: Run, request: HostRequest): Promise<HostResult> {
  const { docker, daemon } = run.clients;
  if (!daemon) throw new Error('Running an image needs a daemon.');
  const platforms = request.platforms.filter(({ os }) => os === daemon.platform.os);
  return prepareHost(run, { docker, daemon }, { ...request, platforms });
}
