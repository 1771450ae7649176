import { absent, disabled, notMounted } from '../../clients/binfmt/access.ts';
import { FLOORS, isOlder } from '../../clients/docker/versions.ts';
import type { Entry } from '../../formats/binfmt/entry.ts';
import { matches } from '../../formats/binfmt/match.ts';
import { typicalProgram } from '../../formats/binfmt/qemu.ts';
import type { Architecture } from '../../formats/platform/architectures.ts';
import { error, isError, warning, type Finding, type Problem } from '../../runtime/finding.ts';
import { formatCommand } from '../../runtime/format.ts';
import type { Host } from './locate.ts';
import { ranNatively } from './native.ts';
import type { ProbeOutcome, ProbeResults } from './probe-runner.ts';

/** How one foreign architecture fares on a host. */
export interface Diagnosis {
  architecture: Architecture;
  runs: 'native' | 'emulated' | 'no';
  outcome: ProbeOutcome;
  /** The entry that the kernel picks, or would if it and binfmt_misc were enabled. */
  handler?: Entry;
  problems: Finding[];
}

interface Case {
  host: Host;
  probes: ProbeResults;
  outcome: ProbeOutcome;
  /** The entries that match, newest first. */
  matching: Entry[];
  handler?: Entry;
  /** "arm64 programs" */
  programs: string;
  fix: string;
}

export function diagnose(host: Host, probes: ProbeResults, architecture: Architecture): Diagnosis {
  const outcome = probes.outcomes.get(architecture.name) ?? { result: 'no-handler' };
  const program = typicalProgram(architecture);
  if (ranNatively(host.daemon.platform.architecture, probes, architecture)) {
    return { architecture, runs: 'native', outcome, problems: [] };
  }
  const matching = probes.instance.entries.filter((entry) => matches(entry, program));
  const handler = matching.find(({ enabled }) => enabled) ?? matching[0];
  const fix = `Run \`${fixCommand(host, architecture)}\`.`;
  const facts = { host, probes, outcome, matching, handler, programs: `${architecture.name} programs`, fix };

  const general = checkKernel(host) ?? checkInstance(facts);
  const cause = checkHandler(facts);
  const particular = cause ? [error(cause), ...checkHiding(facts)] : checkCredentials(facts);
  const problems = general
    ? [error(general)]
    : particular.map((each) => ({ ...each, platform: `linux/${architecture.name}` }));
  return { architecture, runs: problems.some(isError) ? 'no' : 'emulated', outcome, handler, problems };
}

export function checkKernel({ daemon }: Host): Problem | undefined {
  if (!isOlder(daemon.kernel, FLOORS.kernel)) return undefined;
  return {
    code: 'kernel-too-old',
    message: `The daemon's kernel, ${daemon.kernel}, is too old: emulators work inside containers from Linux ${FLOORS.kernel}.`,
    fix: 'Upgrade the kernel, cross-compile, or build on a native machine with `--node PLATFORM=ssh://HOST`.',
  };
}

function checkInstance({ host, probes, outcome, fix }: Case): Problem | undefined {
  const { state } = probes.instance;
  if (state === 'disabled') return { ...disabled(), fix };
  if (outcome.result !== 'no-handler') return undefined;
  if (state === 'absent') return absent(host.local);
  // Docker in Docker has no mount of its own, and yet uses the handlers of the machine around it.
  return state === 'unmounted' && host.local ? notMounted() : undefined;
}

function checkHandler({ outcome, handler, programs, fix }: Case): Problem | undefined {
  const problem = (problem: Problem): Problem => ({ fix, ...problem });
  const subject = handler ? `The handler ${handler.name}, for ${programs},` : `The handler for ${programs}`;
  if (handler && !handler.enabled && outcome.result !== 'ran') {
    return problem({
      code: 'handler-disabled',
      message: `${subject} is disabled, so they fail with "exec format error".`,
    });
  }
  if (handler?.enabled && !handler.flags.includes('F')) {
    return problem({
      code: 'handler-no-fix-binary',
      message: `${subject} lacks the F flag, so the kernel looks for ${handler.interpreter} inside each container, where they fail with "no such file or directory".`,
    });
  }
  switch (outcome.result) {
    case 'ran':
      return undefined;
    case 'no-handler':
      return problem({
        code: 'handler-missing',
        message: `The daemon's kernel has no working binfmt_misc handler for ${programs}, so they fail with "exec format error".`,
      });
    case 'no-interpreter':
      return problem({
        code: 'handler-not-static',
        message: handler
          ? `${subject} uses ${handler.interpreter}, which is dynamically linked or a script: it needs files that containers lack.`
          : `${subject} lacks the F flag or is dynamically linked, so in containers they fail with "no such file or directory".`,
      });
    case 'shifted':
      return problem({
        code: 'handler-shifts-arguments',
        message: `${subject} has a P flag setting that does not suit its emulator, so their arguments shift by one.`,
      });
    case 'failed':
      // Rosetta may refuse our minimal probe and still run real programs, so a failed probe does not replace it.
      if (isRosetta(handler)) return undefined;
      return problem({
        code: 'handler-broken',
        message: `${subject} could not run a test program.`,
        output: outcome.detail,
      });
  }
}

function checkHiding({ matching, handler, fix }: Case): Finding[] {
  const hidden = matching.find((entry) => entry !== handler && entry.enabled && entry.flags.includes('F'));
  if (!handler || !hidden) return [];
  return [
    error({
      code: 'handler-hidden',
      message: `The handler ${hidden.name} is hidden by ${handler.name}: of the entries that match, the kernel picks the newest.`,
      fix: `${fix} Or run \`sudo ${formatCommand(['multiarch-build', 'binfmt', 'disable', handler.name])}\`.`,
    }),
  ];
}

function checkCredentials({ handler, programs, fix }: Case): Finding[] {
  if (!handler?.enabled || handler.flags.includes('C') || isRosetta(handler)) return [];
  return [
    warning({
      code: 'handler-no-credentials',
      message: `The handler ${handler.name} lacks the C flag, so setuid ${programs} such as sudo fail with "effective uid is not 0".`,
      fix,
    }),
  ];
}

/** Docker Desktop and other virtual machines start it directly, or through a `rosetta-wrapper`. */
function isRosetta(handler?: Entry): boolean {
  return [handler?.name, handler?.interpreter].some((name = '') => /(^|\/)rosetta(-wrapper)?$/.test(name));
}

function fixCommand({ docker }: Host, { name }: Architecture): string {
  const { engine, endpoint } = docker;
  const aim = endpoint ? ['env', `${endpoint.includes('://') ? 'DOCKER_HOST' : 'DOCKER_CONTEXT'}=${endpoint}`] : [];
  const flags = ['--platform', `linux/${name}`, ...(engine === 'docker' ? [] : ['--engine', engine])];
  return formatCommand([...aim, 'multiarch-build', 'doctor', '--fix', ...flags]);
}
