import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { Environment, Runtime } from '../../runtime/runtime.ts';

/** What a build gives BuildKit to fetch its context with. */
export interface ContextCredentials {
  /** The values of `--secret`, by id. */
  secrets: ReadonlyMap<string, string>;
  /** The values of `--ssh`. */
  ssh?: readonly string[];
}

/** The Authorization header that BuildKit sends to this remote. */
export function gitAuthorization(remote: string, { secrets }: ContextCredentials): string | undefined {
  const host = /^https?:\/\/(?:[^/]*@)?([^/]+)/i.exec(remote)?.[1];
  for (const suffix of host ? [`.${host}`, ''] : []) {
    const [header, token] = ['HEADER', 'TOKEN'].map((kind) => secrets.get(`GIT_AUTH_${kind}${suffix}`)?.trim());
    if (header) return header;
    if (token) return `basic ${Buffer.from(`x-access-token:${token}`).toString('base64')}`;
  }
  return undefined;
}

/** Makes Git's ssh use the agent or key of `--ssh default=PATH`, and never ask a question. */
export async function sshEnvironment({ cwd, env }: Runtime, { ssh = [] }: ContextCredentials): Promise<Environment> {
  const command = env.GIT_SSH_COMMAND ?? 'ssh -o BatchMode=yes';
  const given = ssh.map((each) => /^default=([^,]+)/.exec(each)?.[1]).find(Boolean);
  if (!given) return env.GIT_SSH ? {} : { GIT_SSH_COMMAND: command };
  const path = resolve(cwd, given);
  if ((await stat(path).catch(() => undefined))?.isSocket()) return { GIT_SSH_COMMAND: command, SSH_AUTH_SOCK: path };
  // Git hands the command to a shell, so the path travels in a variable.
  return { GIT_SSH_COMMAND: `${command} -i "$MULTIARCH_BUILD_SSH_KEY"`, MULTIARCH_BUILD_SSH_KEY: path };
}
