import { tryParsePlatform } from '../../formats/platform/parse.ts';
import { formatPlatform, type Platform } from '../../formats/platform/platform.ts';
import type { BuildStep } from '../../runtime/event.ts';
import { platformOfStep, type Plan } from '../planned-target.ts';
import { emulates, type Hosts } from '../prepared-hosts.ts';

// [linux/amd64->arm64 build 2/4], where the arrow marks a stage that runs on one platform and builds for another.
const PLATFORM_PREFIX = /^\[([a-z]\w*(?:\([^)]*\))?)\/([a-z\d][\w/.]*?)(?:->([\w/.]+))? /;
const NUMBERED = /^\[(?:[^\]]* )?\d+\/\d+\] /;

interface StepPlatforms {
  /** Whose programs it runs. */
  runsOn: Platform;
  buildsFor: Platform;
}

/** What a step's name says. Builds of one platform name none. */
function platformsInName(name: string): StepPlatforms | undefined {
  const [, os, architecture, target] = PLATFORM_PREFIX.exec(name) ?? [];
  const runsOn = os ? tryParsePlatform(`${os}/${architecture}`) : undefined;
  if (!runsOn) return undefined;
  const other =
    target &&
    (tryParsePlatform(`${os}/${target}`) ??
      tryParsePlatform(target) ??
      tryParsePlatform(`${os}/${runsOn.architecture}/${target}`));
  return { runsOn, buildsFor: other || runsOn };
}

export function platformServed(name: string, batch: readonly Platform[]): string | undefined {
  const platform =
    platformsInName(name)?.buildsFor ?? (batch.length === 1 && isInstruction(name) ? batch[0] : undefined);
  return platform && formatPlatform(platform);
}

/** A line of the Dockerfile, as opposed to BuildKit's own loading and exporting. */
export function isInstruction(name: string): boolean {
  return NUMBERED.test(name);
}

/** The platform whose programs a step runs under QEMU, if it does. */
export function emulatedPlatform({ name, platform }: BuildStep, plan: Plan, hosts: Hosts): Platform | undefined {
  const target = tryParsePlatform(platform ?? '');
  if (!target || !/^\[[^\]]*\] (ONBUILD )?RUN /.test(name)) return undefined;
  const code = platformsInName(name)?.runsOn ?? platformOfStep(plan, name, target) ?? target;
  return emulates(hosts, target, code) ? code : undefined;
}

export function isExport({ name }: { name: string }): boolean {
  return name.startsWith('exporting ');
}
