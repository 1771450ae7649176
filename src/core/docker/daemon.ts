import type { Platform } from '../platform/platform.ts';

/** What a daemon says about itself, and what the client knows of it. */
export interface Daemon {
  /** Where it listens: unix:///var/run/docker.sock, ssh://me@host. */
  address: string;
  /** The Docker context through which it was reached. */
  context: string;
  version: string;
  /** Absent when the client has no buildx. */
  buildxVersion?: string;
  kernel: string;
  platform: Platform;
  imageStore: 'classic' | 'containerd';
  /** Docker Hub mirrors, as URLs. */
  mirrors: string[];
  /** Hosts, with their ports, that may use plain HTTP or an unverified certificate. */
  insecureRegistries: string[];
  /** The same for address ranges, such as 127.0.0.0/8. */
  insecureCidrs: string[];
  proxy: { http?: string; https?: string; noProxy?: string };
}
