/** Programs that go on to run one of their arguments, with the number of operands that come before it. */
// prettier-ignore
const LAUNCHERS = new Map(Object.entries({
  tini: 0, 'dumb-init': 0, 'docker-init': 0, catatonit: 0, env: 0, nice: 0, ionice: 0, nohup: 0, setsid: 0, stdbuf: 0,
  time: 0, sudo: 0, doas: 0, setpriv: 0, runuser: 0, chpst: 0, 'with-contenv': 0, busybox: 0, xargs: 0,
  dockerize: 0, fixuid: 0, authbind: 0, numactl: 0, 'xvfb-run': 0, 's6-envdir': 1, envdir: 1, chrt: 1,
  gosu: 1, 'su-exec': 1, setuidgid: 1, 's6-setuidgid': 1, timeout: 1, flock: 1, taskset: 1,
}));

/**
 * The command that a launcher runs, or nothing for any other program. Since an option may or may not take a value,
 * it starts at the first argument that names a program.
 */
export function launchedCommand(name: string, given: string[], isProgram: (word: string) => boolean): string[] {
  if ((name === 'su' || name === 'runuser' || name === 'flock') && given.includes('-c')) {
    return ['sh', ...given.slice(given.indexOf('-c'))];
  }
  const operands = LAUNCHERS.get(name.replace(/(-static)?([-_](amd64|arm64|x86_64|aarch64))?$/, ''));
  if (operands === undefined) return [];
  const candidates = given.map((word, index) => ({ word, index })).filter(({ word }) => !word.startsWith('-'));
  const first = candidates.slice(operands).find(({ word }) => isProgram(word));
  return first ? given.slice(first.index) : [];
}

/** Wrappers of every kind take a command this way: `wait-for-it.sh db:5432 -- app`, `doppler run -- app`. */
export function commandAfterDashes(given: string[]): string[] {
  return given.includes('--') ? given.slice(given.indexOf('--') + 1) : [];
}

/** What a shell was asked to run: the text after `-c`, or else a file. `argv` starts with its `$0`. */
export function shellInvocation(name: string, given: string[]): { text?: string; argv: string[] } {
  let at = 0;
  let isText = false;
  for (; /^[-+]/.test(given[at] ?? ''); at++) {
    isText ||= /^-[a-z]*c/.test(given[at]!);
    if (/^[-+][a-z]*o$/i.test(given[at]!)) at++;
  }
  if (!isText) return { argv: given.slice(at) };
  return { text: given[at] ?? '', argv: given.length > at + 1 ? given.slice(at + 1) : [name] };
}
