import { samePlatform, type Platform } from '../formats/platform/platform.ts';

/** What the host step hands on: the machines of all the nodes, made ready for the code that each will run. */
export interface Hosts {
  changed: boolean;
  /** What ran or, in a dry run, would run. */
  commands: string[][];
  /** How each platform that was asked for is built. */
  platforms: HostedPlatform[];
  /** The platforms that run through a handler, on any node. */
  emulated: Platform[];
  /** The image that the pods of a Kubernetes builder must run first, since they lack handlers. */
  podInstaller?: string;
}

/** A platform that was asked for, and what the node that builds it can do. */
export interface HostedPlatform {
  platform: Platform;
  /** What that node runs with no emulator. The first is its own platform. */
  native: Platform[];
  /** The version of the QEMU that its kernel uses, by architecture. */
  qemuVersions: Record<string, string | undefined>;
}

export function hostOf({ platforms }: Hosts, target: Platform): HostedPlatform {
  return platforms.find(({ platform }) => samePlatform(platform, target)) ?? platforms[0]!;
}

/** Whether the node that builds `target` emulates programs for `code`. */
export function emulates(hosts: Hosts, target: Platform, code: Platform): boolean {
  return !hostOf(hosts, target).native.some(({ architecture }) => architecture === code.architecture);
}

export function buildsNatively(hosts: Hosts, target: Platform): boolean {
  return hostOf(hosts, target).native[0]?.os === target.os && !emulates(hosts, target, target);
}
