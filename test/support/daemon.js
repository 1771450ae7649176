import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { execa } from 'execa';
import { checkout } from './cli.js';

/**
 * Starts another Docker daemon as machine NUMBER of the lab, with no handlers. `config` goes into its daemon.json.
 * It listens on `socket`, and on `host` over TCP; both it and the lab reach the lab's registry as `registry`.
 * The PATH in `env` can name another Docker than the lab's.
 */
export async function startDaemon(number, config = {}, env = {}) {
  const directory = `/lab/state/scratch/daemon${number}`;
  const registry = `10.99.${number}.1:5000`;
  const socket = `unix://${directory}/docker.sock`;
  const host = `tcp://10.99.${number}.2:${config.tlsverify ? 2376 : 2375}`;
  const remove = () => rmSync(directory, { recursive: true, force: true, maxRetries: 20 });
  remove();
  mkdirSync(directory);
  const settings = {
    hosts: [socket, host],
    tls: Boolean(config.tlsverify),
    dns: ['127.0.0.1'],
    'data-root': `${directory}/data`,
    'registry-mirrors': [`http://${registry}`],
    'insecure-registries': [registry],
    ...config,
  };
  writeFileSync(`${directory}/daemon.json`, JSON.stringify(settings));

  const command = [String(number), 'dockerd', '--config-file', `${directory}/daemon.json`];
  const machine = execa(`${checkout}test/lab/inside/machine`, command, { env, reject: false });
  const answers = async () => !(await execa('docker', ['--host', socket, 'version'], { env, reject: false })).failed;
  while (!(await answers())) {
    if (machine.exitCode !== null) throw new Error(`The daemon did not start:\n${(await machine).stderr}`);
    await sleep(100);
  }
  return {
    socket,
    host,
    registry,
    docker: async (...args) => (await execa('docker', ['--host', socket, ...args], { env })).stdout,
    async stop() {
      machine.kill();
      await machine;
      remove();
    },
  };
}
