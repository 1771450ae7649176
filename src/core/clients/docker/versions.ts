import coerce from 'semver/functions/coerce.js';
import { error, type Finding } from '../../runtime/finding.ts';
import type { Daemon } from './daemon.ts';

/** The oldest version of each program that will do. */
export const FLOORS = {
  /** The first with CLI plugins. */
  docker: '19.03',
  /** The first with several outputs and `ls --format json`; Debian 13 ships it. */
  buildx: '0.13',
  /** The first with the F flag, without which no handler works inside a container. */
  kernel: '4.8',
  /** The first that can ask for the F flag. */
  binfmtSupport: '2.1.7',
  /** The first kernel that tells an interpreter whether its handler has the P flag. */
  preserveFlagKernel: '5.12',
  /** The first QEMU that reads that flag from the kernel. */
  preserveFlagQemu: '6.0',
  /** The first kernel with a binfmt_misc instance for each user namespace. */
  privateBinfmtKernel: '6.7',
} as const;

/** What newer versions of buildx add. */
export const BUILDX_FEATURES = {
  call: '0.15',
  bakeAllow: '0.17',
  /** GitHub's second cache service. */
  ghaCacheV2: '0.21',
  /** A workflow's event in provenance. */
  workflowProvenance: '0.30',
  policy: '0.31',
  resource: '0.35',
} as const;

export function supports({ buildxVersion }: Daemon, feature: keyof typeof BUILDX_FEATURES): boolean {
  return buildxVersion !== undefined && !isOlder(buildxVersion, BUILDX_FEATURES[feature]);
}

/**
 * Compares the leading numbers only: 4.15.0-55-generic is no pre-release of 4.15.0.
 * A version with no numbers, or 0.0.0, is a build from source and counts as new.
 */
export function isOlder(version: string, floor: string): boolean {
  const [found, needed] = [version, floor].map((text) => coerce(/^v?(\d[\d.]*)/.exec(text)?.[1], { loose: true }));
  return Boolean(found && needed && found.version !== '0.0.0' && found.compare(needed) < 0);
}

/** Errors for a Docker or a buildx that is missing or too old to build with. */
export function checkVersions(daemon: Daemon): Finding[] {
  return [...checkDocker(daemon), ...checkBuildx(daemon)];
}

export function checkDocker({ engine, version }: Daemon): Finding[] {
  if (engine !== 'docker' || !isOlder(version, FLOORS.docker)) return [];
  return [
    error({
      code: 'docker-too-old',
      message: `Docker ${version} is too old: buildx needs ${FLOORS.docker} or later.`,
      fix: 'Upgrade Docker: https://docs.docker.com/engine/install/',
    }),
  ];
}

export function checkBuildx(daemon: Daemon, client = process.platform): Finding[] {
  const { version, clientVersion, buildxVersion, buildxError } = daemon;
  const fix = `${howToGetBuildx(daemon, client)}, or see https://github.com/docker/buildx#installing`;
  if (buildxVersion !== undefined) {
    if (!isOlder(buildxVersion, FLOORS.buildx)) return [];
    const message = `buildx ${buildxVersion} is too old: ${FLOORS.buildx} or later is needed.`;
    return [error({ code: 'buildx-too-old', message, fix })];
  }
  if (/experimental/i.test(buildxError ?? '') || (!buildxError && (clientVersion ?? version).startsWith('19.03'))) {
    return [
      error({
        code: 'buildx-needs-experimental',
        message: 'Docker 19.03 hides buildx unless its experimental commands are switched on.',
        fix: `Run \`export DOCKER_CLI_EXPERIMENTAL=enabled\`, and install buildx ${FLOORS.buildx} or later.`,
      }),
    ];
  }
  const state = buildxError ? 'does not start' : 'is not installed';
  const message = `Docker's buildx plugin ${state}, and multi-platform builds need it.`;
  return [error({ code: 'buildx-missing', message, fix, output: buildxError })];
}

function howToGetBuildx({ system }: Daemon, client: NodeJS.Platform): string {
  if (system === 'Docker Desktop' || client === 'win32') return 'Update Docker Desktop, which brings buildx';
  if (client === 'darwin') return 'Run `brew install docker-buildx` and follow its note on `cliPluginsExtraDirs`';
  return "Run `sudo apt-get install docker-buildx-plugin` (`docker-buildx` with Debian or Ubuntu's own Docker)";
}
