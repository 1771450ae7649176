import { cpSync, existsSync, readFileSync } from 'node:fs';
import { execa } from 'execa';
import { checkout } from '../../support/cli.js';
import { directoryWith } from '../../support/files.js';
import { withPeer } from '../../support/peers.js';
import { installAction } from '../../support/runner.js';
import { standInFor } from './stand-ins.js';

export const US = 'me/multiarch-build@v1';
export const CALLER = '.github/workflows/image.yml';
const REUSABLE = '.github/workflows/build.yml';
const RUNNERS = ['ubuntu-24.04', 'ubuntu-24.04-arm', 'my-runner'];

/** This project as another repository would use it: the Action's bundle, and the reusable workflow as it is. */
export async function publishUs() {
  const directory = await installAction();
  cpSync(checkout + REUSABLE, `${directory}/${REUSABLE}`);
  return directory;
}

/** Runs the workflow of the Git repository at `cwd`. Every runner is this machine, and act starts no server. */
export async function act(us, cwd, { event = 'push', payload = {}, ref, env = {}, secrets = {} } = {}) {
  const services = directoryWith({ 'event.json': JSON.stringify(payload) });
  const text = readFileSync(`${cwd}/${CALLER}`, 'utf8') + readFileSync(checkout + REUSABLE, 'utf8');
  const others = new Set(text.match(/(?<=uses: )(actions|docker|sigstore)\/\S+/g));
  const sha = (await execa('git', ['rev-parse', 'HEAD'], { cwd })).stdout;
  const job = { GITHUB_REPOSITORY: 'me/app', GITHUB_REF: ref ?? 'refs/heads/main', SHA_REF: sha };
  const variables = { ...job, CALLER: cwd, ACTION: us, SERVICES: services, ...env };
  const pairs = (flag, values) => Object.entries(values).flatMap((pair) => [flag, pair.join('=')]);
  const args = [
    ...[event, '--workflows', CALLER, '--eventpath', `${services}/event.json`, '--no-skip-checkout'],
    ...['--action-offline-mode', '--action-cache-path', directoryWith(), '--no-cache-server'],
    ...['--artifact-server-addr', '127.0.0.1', '--cache-server-addr', '127.0.0.1'],
    ...RUNNERS.flatMap((label) => ['--platform', `${label}=-self-hosted`]),
    ...pairs('--local-repository', { [US]: us }),
    ...[...others].flatMap((uses) => pairs('--local-repository', { [uses]: standInFor(uses.split('@')[0]) })),
    ...pairs('--env', variables),
    ...pairs('--secret', { GITHUB_TOKEN: 'ghs_tokenOfThisJob', ...secrets }),
  ];
  const options = { cwd, env: { ...withPeer('act'), ACT_DISABLE_VERSION_CHECK: '1' }, all: true, reject: false };
  const { exitCode, all } = await execa('act', args, options);
  const logins = existsSync(`${services}/logins`) ? readFileSync(`${services}/logins`, 'utf8').trim().split('\n') : [];
  return { exitCode, log: all, logins };
}
