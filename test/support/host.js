import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { execa } from 'execa';
import { bin } from './cli.js';
import { BINFMT, docker, handlers, removeHandlers } from './lab.js';

export const NOBODY = ['setpriv', '--reuid=65534', '--regid=65534', '--clear-groups'];
export const DOCKER_USER = ['setpriv', '--reuid=65534', '--regid=65534', '--groups=docker'];

/** Registers Debian's own rule for a QEMU, with any part changed. */
export function registerQemu(
  qemu,
  { name = `qemu-${qemu}`, interpreter = `/usr/bin/qemu-${qemu}`, flags = 'POCF' } = {},
) {
  const [, , ...pattern] = readFileSync(`/usr/share/qemu/binfmt.d/qemu-${qemu}.conf`, 'utf8').split(':').slice(0, 6);
  writeBinfmt('register', ['', name, ...pattern, interpreter, flags].join(':'));
}

export function writeBinfmt(file, text) {
  writeFileSync(`${BINFMT}/${file}`, text);
}

/** Everything that binfmt_misc shows, to compare before and after. */
export function binfmtContents() {
  const names = existsSync(`${BINFMT}/status`) ? ['status', ...handlers()] : [];
  return Object.fromEntries(names.map((name) => [name, readFileSync(`${BINFMT}/${name}`, 'utf8')]));
}

/** Leaves binfmt_misc mounted, enabled and empty. */
export async function resetBinfmt() {
  if (!existsSync(`${BINFMT}/status`)) await execa('mount', ['-t', 'binfmt_misc', 'binfmt_misc', BINFMT]);
  removeHandlers();
}

/** Runs the CLI behind a wrapper such as NOBODY. With `--json` among the arguments, adds `report` and `codes`. */
export async function cliUnder(wrapper, args, options) {
  const [program, ...rest] = [...wrapper, process.execPath, bin, ...args];
  const result = await execa(program, rest, { reject: false, ...options });
  const report = args.includes('--json') ? JSON.parse(result.stdout) : undefined;
  return { ...result, report, codes: report?.findings.map(({ code }) => code) };
}

/** Each platform's busybox under a name of its own, so that one does not displace another. */
export async function busyboxFor(platform, run = docker) {
  const name = `busybox-for:${platform.replaceAll('/', '-')}`;
  if (!(await run('images', '--quiet', name))) {
    await run('pull', '--platform', platform, 'busybox');
    await run('tag', 'busybox', name);
    await run('rmi', 'busybox');
  }
  return name;
}

/** What `uname -m` prints in a real container of that platform. */
export async function machineOf(platform, run = docker) {
  return run(
    'run',
    '--rm',
    '--network',
    'none',
    '--platform',
    platform,
    await busyboxFor(platform, run),
    'uname',
    '-m',
  );
}

/** Runs the work, and adds to its result the images of the containers that the daemon created meanwhile. */
export async function watchContainers(work, run = docker) {
  const since = String(Date.now() / 1000);
  const result = await work();
  const period = ['--since', since, '--until', String(Date.now() / 1000)];
  const filters = ['--filter', 'type=container', '--filter', 'event=create'];
  const images = await run('events', ...period, ...filters, '--format', '{{.Actor.Attributes.image}}');
  return { ...result, containers: images.split('\n').filter(Boolean) };
}

/** The containers and images of the product's own that are still there. */
export async function leftovers(run = docker) {
  const filter = ['--all', '--quiet', '--filter', 'label=multiarch-build.temporary'];
  return (await run('ps', ...filter)) + (await run('images', ...filter));
}
