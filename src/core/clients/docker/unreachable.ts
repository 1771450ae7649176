import type { Problem } from '../../runtime/finding.ts';
import type { ProcessResult } from '../../runtime/process.ts';
import type { Engine } from './docker.ts';

type FailedCall = Pick<ProcessResult, 'spawnError' | 'timedOut'> & { said: string };

/** Why `docker info` got no answer. The patterns cover the wording of clients from 19.03 to 29. */
export function explainUnreachable(engine: Engine, address: string, attempt: FailedCall): Problem {
  const { said } = attempt;
  const output = said || undefined;
  if (attempt.spawnError) return clientMissing(engine, attempt.spawnError);
  if (engine === 'podman') {
    return {
      code: 'podman-unreachable',
      message: 'Podman is installed, but `podman info` failed.',
      fix: 'On macOS and Windows, run `podman machine start`. Elsewhere, fix what Podman reports.',
      output,
    };
  }
  if (/context .*(not found|does not exist)/i.test(said)) {
    return {
      code: 'docker-context-missing',
      message: 'The Docker context that was chosen does not exist.',
      fix: 'Pick one from `docker context ls`, or unset DOCKER_CONTEXT and run `docker context use default`.',
      output,
    };
  }
  if (/^(unix|npipe):/.test(address) && /permission denied|access is denied/i.test(said)) {
    return {
      code: 'docker-permission-denied',
      message: `Permission denied: this user may not use the Docker daemon's socket at ${address}.`,
      fix: address.startsWith('npipe:')
        ? 'Add this user to the docker-users group, then sign in again.'
        : 'Run `sudo usermod -aG docker $USER` and log in again, or run this command with sudo.',
    };
  }
  const saysOnlyThat = /^Cannot connect to the Docker daemon at \S+ Is the docker daemon running\?$/.test(said);
  return {
    code: 'docker-daemon-down',
    message: attempt.timedOut
      ? `The Docker daemon at ${address} did not answer within a minute.`
      : `Cannot reach the Docker daemon at ${address}: it is not running, or not listening there.`,
    fix: howToReach(address),
    output: saysOnlyThat ? undefined : output,
  };
}

function clientMissing(engine: Engine, spawnError: string): Problem {
  const site = engine === 'docker' ? 'https://docs.docker.com/get-docker/' : 'https://podman.io/docs/installation';
  return {
    code: 'docker-missing',
    message:
      spawnError === 'ENOENT'
        ? `The ${engine} command was not found on PATH.`
        : `The ${engine} command was not found on PATH, or cannot be started (${spawnError}).`,
    fix: `Install it (${site}), or add its folder to PATH.`,
  };
}

function howToReach(address: string): string {
  if (address.startsWith('ssh:')) return `Check that \`ssh ${address} docker version\` works without a prompt.`;
  if (address.startsWith('tcp:')) {
    return 'Start the daemon there, or correct DOCKER_HOST, DOCKER_TLS_VERIFY and DOCKER_CERT_PATH.';
  }
  const start = address.includes('colima')
    ? 'Run `colima start`'
    : process.platform !== 'linux' || address.includes('desktop')
      ? 'Start Docker Desktop'
      : `Start it with \`${address.includes('/run/user/') ? 'systemctl --user' : 'sudo systemctl'} start docker\``;
  return `${start}, or point DOCKER_HOST or \`docker context use\` at a daemon that runs.`;
}
