import type { Command, Interfaces } from '@oclif/core';

export const SHELLS = ['bash', 'zsh', 'fish'];

/** A static script, so that pressing Tab starts no Node. oclif's own plugin needs Node 22. */
export function completionScript(shell: string, { bin, commands }: Interfaces.Config): string {
  if (shell === 'fish') return fishScript(bin, commands);
  const script = bashScript(bin, commands);
  return shell === 'zsh' ? `autoload -U +X bashcompinit && bashcompinit\n${script}` : script;
}

function bashScript(bin: string, commands: readonly Command.Loadable[]): string {
  const offer = (pattern: string, words: readonly string[]): string => `    ${pattern}) words='${words.join(' ')}' ;;`;
  const cases = commands.flatMap((command) => {
    const prefix = `' ${wordsOf(command).join(' ')} '`;
    const flags = flagsOf(command);
    return [
      ...flags.flatMap(({ name, options }) => (options ? offer(`${prefix}*'--${name} '`, options) : [])),
      `    ${prefix}*) [[ $current == -* ]] && words='${flags.map(({ name }) => `--${name}`).join(' ')} --help' ;;`,
    ];
  });
  return `_multiarch_build() {
  local current=\${COMP_WORDS[COMP_CWORD]} before=' ' words='' index
  for ((index = 1; index < COMP_CWORD; index++)); do before+="\${COMP_WORDS[index]} "; done
  case $before in
${[...choices(commands)].map(([topic, names]) => offer(`' ${topic}${topic && ' '}'`, names)).join('\n')}
${cases.join('\n')}
  esac
  COMPREPLY=($(compgen -W "$words" -- "$current"))
}
complete -o default -F _multiarch_build ${bin}`;
}

function fishScript(bin: string, commands: readonly Command.Loadable[]): string {
  const quote = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`;
  const after = (words: string[]): string => words.map((word) => `__fish_seen_subcommand_from ${word}`).join('; and ');
  const names = [...choices(commands)].map(([topic, words]) => {
    const condition = topic ? `${after([topic])}; and not ${after([words.join(' ')])}` : '__fish_use_subcommand';
    return `complete -c ${bin} -f -n ${quote(condition)} -a ${quote(words.join(' '))}`;
  });
  const flags = commands.flatMap((command) =>
    flagsOf(command).map(({ name, summary = '', type, options }) => {
      const value = options ? ` -x -a ${quote(options.join(' '))}` : type === 'option' ? ' -r' : '';
      return `complete -c ${bin} -n ${quote(after(wordsOf(command)))} -l ${name}${value} -d ${quote(summary)}`;
    }),
  );
  return [...names, ...flags].join('\n');
}

/** The words that can follow each topic. The program itself is the empty topic. */
function choices(commands: readonly Command.Loadable[]): Map<string, string[]> {
  const topics = new Map<string, string[]>();
  const add = (topic: string, word: string): unknown =>
    topics.set(topic, [...new Set([...(topics.get(topic) ?? []), word])]);
  for (const [first = '', second] of commands.map(wordsOf)) {
    add('', first);
    if (second) add(first, second);
  }
  return topics;
}

function wordsOf({ id }: Command.Loadable): string[] {
  return id.split(/[: ]/);
}

function flagsOf({ flags }: Command.Loadable): (Command.Flag.Cached & { options?: readonly string[] })[] {
  return Object.values(flags).filter(({ hidden }) => !hidden);
}
