import { randomBytes } from 'node:crypto';
import { readdirSync, writeFileSync } from 'node:fs';
import { execa } from 'execa';

export const BINFMT = '/proc/sys/fs/binfmt_misc';

export async function docker(...args) {
  return (await execa('docker', args)).stdout;
}

export function handlers() {
  return readdirSync(BINFMT).filter((name) => name !== 'register' && name !== 'status');
}

export function removeHandlers() {
  writeFileSync(`${BINFMT}/status`, '-1');
  writeFileSync(`${BINFMT}/status`, '1');
}

/** A repository that no other test has used. */
export function freshRepository(registry = 'localhost:5000') {
  return `${registry}/test/${randomBytes(5).toString('hex')}`;
}

/** What a tag in the lab's registry points at, asked without the product: undefined if there is no such tag. */
export async function manifestOf(reference) {
  const [, repository, name] = /^[^/]+\/([^:@]+)[:@](.+)$/.exec(reference);
  const accept = [
    'oci.image.index.v1',
    'oci.image.manifest.v1',
    'docker.distribution.manifest.list.v2',
    'docker.distribution.manifest.v2',
  ]
    .map((type) => `application/vnd.${type}+json`)
    .join();
  const response = await fetch(`http://localhost:5000/v2/${repository}/manifests/${name}`, { headers: { accept } });
  const body = await response.json();
  return response.ok ? { digest: response.headers.get('docker-content-digest'), ...body } : undefined;
}
