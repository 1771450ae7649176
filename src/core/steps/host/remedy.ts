import { findEntry, type Instance } from '../../formats/binfmt/entry.ts';
import { handlerName } from '../../formats/binfmt/qemu.ts';
import type { Architecture } from '../../formats/platform/architectures.ts';
import { checkKernel, type Diagnosis } from './diagnose-handler.ts';
import type { Host } from './locate.ts';

/** `errors` is what stops a build, `warnings` adds what merely may, and `all` replaces healthy handlers too. */
export type RepairScope = 'errors' | 'warnings' | 'all';

/** The least that should make the architectures run, in the order in which it is done. */
export interface Remedy {
  mount: boolean;
  /** Entries to switch on; `status` is binfmt_misc itself. */
  enable: string[];
  /** Entries whose names the installer needs. Others stay: a new entry outranks them. */
  remove: string[];
  install: Architecture[];
}

/** What has been done already, and is not worth doing again. */
export interface Attempts {
  mount: boolean;
  enable: Set<string>;
  install: Set<string>;
}

export function noAttempts(): Attempts {
  return { mount: false, enable: new Set(), install: new Set() };
}

/** Undefined when there is nothing to do, or nothing left to try. */
export function planRemedy(
  host: Host,
  { instance, diagnoses }: { instance: Instance; diagnoses: readonly Diagnosis[] },
  scope: RepairScope,
  tried: Attempts = noAttempts(),
): Remedy | undefined {
  const ailing = diagnoses.filter((each) => isAiling(each, scope) && !tried.install.has(each.architecture.name));
  // On Linux 6.7 and later, an installer under a rootless daemon would even hide the machine's own handlers from it.
  if (ailing.length === 0 || host.daemon.rootless || checkKernel(host)) return undefined;

  const unseen = instance.state === 'absent' || instance.state === 'unmounted';
  const mount = unseen && host.local && process.getuid?.() === 0 && !tried.mount;
  const enable = instance.state === 'disabled' ? ['status'] : [];
  if (enable.some((name) => tried.enable.has(name))) return undefined;

  const install: Architecture[] = [];
  for (const { architecture, handler, outcome } of ailing) {
    // The probe never reached a disabled handler, so it is enabled and tried before it is replaced.
    const dormant = scope !== 'all' && outcome.result === 'no-handler' && handler?.flags.includes('F') && handler;
    if (dormant && !dormant.enabled && !tried.enable.has(dormant.name)) enable.push(dormant.name);
    else if (!dormant || instance.state !== 'disabled') install.push(architecture);
  }
  const remove = install.map(handlerName).filter((name) => (unseen ? !mount : findEntry(instance, name)));
  return { mount, enable: [...new Set(enable)], remove, install };
}

export function isAiling({ runs, problems }: Diagnosis, scope: RepairScope): boolean {
  return runs === 'no' || (scope === 'warnings' && problems.length > 0) || (scope === 'all' && runs === 'emulated');
}
