import { access, statfs } from 'node:fs/promises';
import type { Daemon } from '../../clients/docker/daemon.ts';
import { checkBuildx, checkDocker, FLOORS, isOlder } from '../../clients/docker/versions.ts';
import type { Instance } from '../../formats/binfmt/entry.ts';
import { formatPlatform } from '../../formats/platform/platform.ts';
import { isError, warning, type Finding } from '../../runtime/finding.ts';
import { formatSize } from '../../runtime/format.ts';
import { runProcess } from '../../runtime/process.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { countOf } from '../../runtime/text.ts';
import { checkKernel } from './diagnose-handler.ts';
import type { Host } from './locate.ts';
import type { HostResult } from './prepare.ts';

/** About what BuildKit's image and one toolchain image take for two platforms. */
const LOW_DISK_BYTES = 2e9;
const BINFMT_SUPPORT_DATABASE = '/var/lib/binfmts';

/** One line of the checklist. */
export interface Check {
  name: string;
  /** `unknown`: it could not be looked at, or did not need to be. */
  status: 'ok' | 'warning' | 'error' | 'unknown';
  detail: string;
}

type CheckResult = Check & { findings: Finding[] };

export async function runChecklist(runtime: Runtime, host: Host, result: HostResult): Promise<CheckResult[]> {
  const { daemon, docker } = host;
  const answers = [
    answer(daemon.engine === 'podman' ? 'Podman' : 'Docker', describeDaemon(host), checkDocker(daemon)),
    docker.engine === 'docker' ? answer('buildx', daemon.buildxVersion ?? 'not found', checkBuildx(daemon)) : undefined,
    kernel(host, result),
    binfmt(result),
    await binfmtSupport(runtime, host, result),
    daemon.engine === 'docker' ? imageStore(daemon) : undefined,
    await disk(host),
  ];
  return answers.filter((each) => each !== undefined);
}

function answer(name: string, detail: string, findings: Finding[] = []): CheckResult {
  return { name, status: findings.some(isError) ? 'error' : findings.length > 0 ? 'warning' : 'ok', detail, findings };
}

function unknown(name: string, detail: string): CheckResult {
  return { name, status: 'unknown', detail, findings: [] };
}

function describeDaemon({ daemon, local }: Host): string {
  const place = local ? undefined : `at ${daemon.address}`;
  const facts = [
    daemon.version,
    formatPlatform(daemon.platform),
    daemon.rootless && 'rootless',
    habitat(daemon),
    place,
  ];
  return facts.filter(Boolean).join(', ');
}

function habitat({ system, hostname, kernel }: Daemon): string | undefined {
  if (/Docker Desktop|Rancher Desktop|OrbStack/.test(system)) return system;
  if (hostname.startsWith('colima')) return 'colima';
  return /microsoft.*WSL2/i.test(kernel) ? 'WSL2' : undefined;
}

function kernel(host: Host, { platforms }: HostResult): CheckResult {
  const problem = checkKernel(host);
  const raised = platforms.flatMap(({ problems }) => problems).find(({ code }) => code === problem?.code);
  return answer('Kernel', host.daemon.kernel, problem ? [raised ?? warning(problem)] : []);
}

function binfmt({ binfmt: instance, platforms }: HostResult): CheckResult {
  if (!instance) return unknown('binfmt_misc', 'not needed for these platforms');
  if (instance.state === 'enabled')
    return answer('binfmt_misc', `enabled, ${countOf(instance.entries.length, 'handler')}`);
  const states: Partial<Record<Instance['state'], string>> = { unmounted: 'not mounted where the daemon runs' };
  const line = unknown('binfmt_misc', states[instance.state] ?? instance.state);
  return platforms.some(({ runs }) => runs === 'no') ? { ...line, status: 'error' } : line;
}

/** Only where it registered one of the handlers in question, and will do so again at the next boot. */
async function binfmtSupport(
  runtime: Runtime,
  { local }: Host,
  { platforms }: HostResult,
): Promise<CheckResult | undefined> {
  const handlers = local ? platforms.flatMap(({ handler }) => handler ?? []) : [];
  const records = await Promise.allSettled(handlers.map((name) => access(`${BINFMT_SUPPORT_DATABASE}/${name}`)));
  if (records.every(({ status }) => status === 'rejected')) return undefined;

  const env = { PATH: `${runtime.env.PATH}:/usr/sbin:/sbin` };
  const version = /\d+\.\d[\d.]*/.exec(
    (await runProcess(runtime, 'update-binfmts', ['--version'], { env })).stdout,
  )?.[0];
  if (!version) return unknown('binfmt-support', 'manages the handlers, but did not give its version');
  if (!isOlder(version, FLOORS.binfmtSupport)) return answer('binfmt-support', version);
  return answer('binfmt-support', version, [
    warning({
      code: 'binfmt-support-too-old',
      message: `binfmt-support ${version} manages the handlers, and before ${FLOORS.binfmtSupport} it registers them without the F flag at every boot.`,
      fix: 'Run `sudo apt-get install --only-upgrade binfmt-support`, or `multiarch-build doctor --fix` after each boot.',
    }),
  ]);
}

function imageStore({ imageStore: store }: Daemon): CheckResult {
  return answer('Image store', `${store}: --load keeps ${store === 'classic' ? 'one platform' : 'all platforms'}`);
}

async function disk({ daemon, docker, local }: Host): Promise<CheckResult> {
  const stats = local ? await statfs(daemon.dataDirectory).catch(() => undefined) : undefined;
  if (!stats) return unknown('Disk', 'cannot be seen from here');
  const free = stats.bavail * stats.bsize;
  const detail = `${formatSize(free)} free in ${daemon.dataDirectory}`;
  if (free >= LOW_DISK_BYTES) return answer('Disk', detail);
  return answer('Disk', detail, [
    warning({
      code: 'disk-low',
      message: `There is only ${detail}, and every platform needs its own copy of the base images.`,
      fix: `See what takes the room with \`${docker.engine} system df\`; \`multiarch-build clean\` frees our build cache.`,
    }),
  ]);
}
