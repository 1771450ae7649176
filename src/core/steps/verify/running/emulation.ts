import type { Platform } from '../../../formats/platform/platform.ts';

/**
 * QEMU's name for the oldest CPU that a platform promises, by architecture and variant. Its default has every feature,
 * and hides code that is too new. Plain amd64 gets x86-64-v2, which RHEL 9 needs and every server since 2009 has.
 */
const OLDEST_CPUS: Record<string, Record<string, string>> = {
  arm64: { '': 'cortex-a53', 'v8.1': 'cortex-a76', 'v8.2': 'cortex-a76' },
  arm: { v5: 'arm926', v6: 'arm1176', v7: 'cortex-a8' },
  amd64: { '': 'Nehalem', v2: 'Nehalem' },
  ppc64le: { '': 'power8', power8: 'power8', power9: 'power9' },
};

export function oldestCpu({ architecture, variant = '' }: Platform): string | undefined {
  return OLDEST_CPUS[architecture]?.[variant];
}

/** 32-bit ARM counts as emulated on arm64, since Apple's CPUs and many servers' cannot run it. */
export function isEmulatedOn(host: Platform, { architecture }: Platform): boolean {
  return architecture !== host.architecture && !(architecture === '386' && host.architecture === 'amd64');
}
