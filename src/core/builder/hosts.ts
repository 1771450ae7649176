import { surveyIfHealthy } from '../host/early.ts';
import { distinct, prepareHost, type HostPlatform, type HostResult } from '../host/prepare.ts';
import type { Job } from '../job.ts';
import type { Plan } from '../plan/plan.ts';
import { compatiblePlatforms } from '../platform/compatibility.ts';
import { formatPlatform, includesPlatform, uniquePlatforms, type Platform } from '../platform/platform.ts';
import { ExitCode } from '../report/failure.ts';
import { warning, type Finding } from '../report/finding.ts';
import { enforce } from '../report/report.ts';
import { nodeFor, type Builder, type BuilderNode } from './builder.ts';
import { fallBackOnBuilderQemu } from './fallback.ts';

/** The machines of all the nodes, made ready for the code that each will run. */
export interface Hosts {
  changed: boolean;
  commands: string[][];
  /** The platforms that run through a handler, on any node. */
  emulated: Platform[];
  /** Whether the node that builds `target` emulates programs for `code`. */
  emulates: (target: Platform, code: Platform) => boolean;
  isNative: (target: Platform) => boolean;
}

interface NodeHost extends Pick<Hosts, 'changed' | 'commands' | 'emulated'> {
  native: Platform[];
  findings: Finding[];
}

/** Looks at a local host while the plan is made. The answer counts only if it leaves nothing to do or to say. */
export async function surveyEarly(
  { runtime, request, platforms }: Job,
  { nodes }: Builder,
): Promise<HostResult | undefined> {
  const [{ machine }] = nodes;
  if (!machine || nodes.length > 1 || !Array.isArray(platforms) || request.binfmt === 'reset') return undefined;
  return surveyIfHealthy(runtime, machine, platforms).catch(() => undefined);
}

export async function prepareHosts(job: Job, builder: Builder, plan: Plan, survey?: HostResult): Promise<Hosts> {
  const hosts = await Promise.all(
    builder.nodes.map((node) => prepareNode(job, builder, node, codeRunOn(job, builder, node, plan), survey)),
  );
  const all = [...hosts, ...(await prepareForSmokeTest(job, plan))];
  enforce(job.runtime, distinct(all.flatMap(({ findings }) => findings)), ExitCode.refused);
  const emulates = (target: Platform, code: Platform): boolean => {
    const node = nodeFor(builder, target);
    const native = [node.platform, ...(hosts[builder.nodes.indexOf(node)]?.native ?? [])];
    return !native.some(({ architecture }) => architecture === code.architecture);
  };
  return {
    changed: all.some(({ changed }) => changed),
    commands: all.flatMap(({ commands }) => commands),
    emulated: hosts.flatMap(({ emulated }) => emulated),
    emulates,
    isNative: (target) => nodeFor(builder, target).platform.os === target.os && !emulates(target, target),
  };
}

function codeRunOn({ request }: Job, builder: Builder, node: BuilderNode, plan: Plan): Platform[] {
  if (request.call) return [];
  return uniquePlatforms(
    plan.platforms.flatMap(({ platform, runs }) => (nodeFor(builder, platform) === node ? runs : [])),
  );
}

async function prepareNode(
  job: Job,
  builder: Builder,
  node: BuilderNode,
  platforms: Platform[],
  survey?: HostResult,
): Promise<NodeHost> {
  if (!node.machine) return trustNode(node, platforms);
  const { binfmt, binfmtImage, dryRun } = job.request;
  const seen = survey?.platforms.filter(({ platform }) => includesPlatform(platforms, platform));
  const result =
    survey && seen?.length === platforms.length
      ? { ...survey, platforms: seen }
      : await prepareHost(job.runtime, node.machine, { platforms, binfmt, binfmtImage, dryRun });
  const where = (runs: HostPlatform['runs']): HostPlatform[] => result.platforms.filter((each) => each.runs === runs);
  const problems = await Promise.all(where('no').map((blocked) => fallBackOnBuilderQemu(job, builder, node, blocked)));
  const onNode = (finding: Finding): Finding =>
    builder.nodes.length > 1 && node.endpoint
      ? { ...finding, message: `On ${node.endpoint}: ${finding.message}` }
      : finding;
  return {
    ...result,
    native: where('native').map(({ platform }) => platform),
    emulated: where('emulated').map(({ platform }) => platform),
    findings: [...result.findings, ...problems.flat()].map(onNode),
  };
}

/** Where the kernel is out of reach, BuildKit's own list is all that there is to go by. */
function trustNode(node: BuilderNode, platforms: Platform[]): NodeHost {
  const native = compatiblePlatforms(node.platform);
  const findings = platforms
    .filter((platform) => !includesPlatform([...native, ...node.offers], platform))
    .map((platform) =>
      warning({
        code: 'node-unchecked',
        platform: formatPlatform(platform),
        message: `The node ${node.name} does not list this platform, and its kernel cannot be checked from here.`,
        fix: 'If the build fails with "exec format error", run `multiarch-build doctor --fix` on that machine.',
      }),
    );
  return { changed: false, commands: [], emulated: [], native, findings };
}

// The smoke test runs every platform on the daemon at hand, whoever built it. Done last, it finds most handlers there.
async function prepareForSmokeTest(
  { runtime, request, docker, daemon }: Job,
  plan: Plan,
): Promise<Pick<NodeHost, 'changed' | 'commands' | 'findings'>[]> {
  if (!request.smoke || !daemon || request.call) return [];
  const platforms = plan.platforms.map(({ platform }) => platform).filter(({ os }) => os === daemon.platform.os);
  const { binfmtImage, dryRun } = request;
  const binfmt = request.binfmt === 'never' ? 'never' : 'auto';
  const result = await prepareHost(runtime, { docker, daemon }, { platforms, binfmt, binfmtImage, dryRun });
  return [{ ...result, findings: result.platforms.flatMap(({ problems }) => problems) }];
}
