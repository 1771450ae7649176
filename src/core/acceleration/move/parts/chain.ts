import { parseShell } from '../../../formats/shell/syntax.ts';
import { commandsOf, commandsOfScript, scriptOf, type Command } from '../../../formats/dockerfile/commands.ts';
import type { Step } from '../../../formats/dockerfile/stage.ts';

/** One part of a RUN whose parts run in order, each only if the one before it succeeded. */
export interface Link {
  step: Step;
  text: string;
  commands: Command[];
  /** It changes the shell for the parts after it, as `cd` and `export` do. */
  isSetting: boolean;
}

const SETTING = /^(cd|export|set|umask|unset)$/;
/** The mounts that are the same for two steps as for one. */
const DIVISIBLE_MOUNTS = ['cache', 'secret', 'ssh'];

/** Takes apart `a && b` and `set -e; a; b`. Absent for a step that could not be run as several. */
export function chainOf(step: Step): Link[] | undefined {
  const { instruction, mounts } = step;
  const commands = [...commandsOf(step)];
  const [first] = commands;
  if (!first || !mounts.every((mount) => DIVISIBLE_MOUNTS.includes(mount.get('type') ?? ''))) return undefined;
  if (instruction.json) return [{ step, text: instruction.rest, commands, isSetting: false }];

  const script = scriptOf(instruction).replaceAll('\\\n', '');
  // Bytes that are not UTF-8 could not be written again.
  if (/^#!|<<|\uFFFD/.test(script)) return undefined;
  const statements = parseShell(script).commands;
  if (statements.length > 1 && !/^\s*set -[a-z]*e/.test(script)) return undefined;
  const links: Link[] = [];
  for (const { command, background } of statements) {
    if (background || (command.type === 'AndOr' && command.operators.includes('||'))) return undefined;
    for (const part of command.type === 'AndOr' ? command.commands : [command]) {
      const text = script.slice(part.pos, part.end);
      const own = commands.splice(0, commandsOfScript(text, first).length);
      const isSetting = part.type === 'Command' && SETTING.test(part.name?.text ?? 'set');
      // A setting is repeated in each step, where a substitution might give another value.
      const isHidden = isSetting ? /\$\(|`/.test(text) : own.some(({ program }) => SETTING.test(program));
      const assigns = part.type !== 'Command' && /\w=/.test(text);
      if (isHidden || assigns || text.includes('\n')) return undefined;
      links.push({ step, text, commands: own, isSetting });
    }
  }
  return links;
}

/** The RUN that does the chosen links of a chain, with the settings that they rely on. None, if none is chosen. */
export function runOf(chain: readonly Link[], isChosen: (link: Link) => boolean): string[] {
  const last = chain.findLastIndex((link) => !link.isSetting && isChosen(link));
  const links = chain.slice(0, last + 1).filter((link) => link.isSetting || isChosen(link));
  if (!links[0]) return [];
  const { keyword, text, rest } = links[0].step.instruction;
  const flags = text.slice(keyword.length, text.length - rest.length).trim();
  return [['RUN', flags, links.map((link) => link.text).join(' && ')].filter(Boolean).join(' ')];
}
