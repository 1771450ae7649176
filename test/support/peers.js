// Other people's programs, which `lab peer` adds to the lab.
import { existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { execa } from 'execa';
import { freePort } from './registry.js';

const servers = [];
afterAll(() => Promise.all(servers.map((server) => (server.kill('SIGKILL'), server))));

/** An environment that finds the peer's programs before the lab's own. */
export function withPeer(name) {
  const bin = `/lab/state/peers/${name}/bin`;
  if (!existsSync(bin)) throw new Error(`The lab lacks ${name}: run \`test/lab/lab peer ${name}\`.`);
  return { PATH: `${bin}:${process.env.PATH}` };
}

/** Starts a registry that has the referrers API, until the test file ends, and returns its host. */
export async function startOlareg() {
  const port = await freePort('127.0.0.1');
  const args = ['serve', '--addr=127.0.0.1', `--port=${port}`, '--store-type=mem', '--dir='];
  const server = execa('olareg', args, { env: withPeer('olareg'), reject: false });
  servers.push(server);
  while (!(await fetch(`http://127.0.0.1:${port}/v2/`).catch(() => undefined))) {
    if (server.exitCode !== null) throw new Error(`olareg did not start: ${(await server).stderr}`);
    await sleep(25);
  }
  return `127.0.0.1:${port}`;
}
