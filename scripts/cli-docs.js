// usage: cli-docs.js [--check]
// Writes the command reference in docs/cli.md from the built commands, or fails if it is out of date.
import { commands } from '../dist/cli/main.cjs';
import { fillPage } from './generated-docs.js';

const reference = Object.entries(commands).map(([id, command]) => describeCommand(id.replace(':', ' '), command));
await fillPage('docs/cli.md', { 'commands from the source': reference.join('\n\n') }, 'npm run docs:cli');

function describeCommand(name, { summary, args = {}, flags = {}, strict }) {
  const operands = Object.entries(args).map(([arg, { required }]) => (required ? arg : `[${arg}]`).toUpperCase());
  const usage = [name, ...operands].join(' ') + (strict === false && operands.length > 0 ? '...' : '');
  const rows = Object.entries(flags).flatMap(([flag, details]) => (details.hidden ? [] : describeFlag(flag, details)));
  const table = rows.length > 0 ? ['', '| Flag | Meaning |', '|---|---|', ...rows] : [];
  return [`### \`${usage}\``, '', `${summary}.`, ...table].join('\n');
}

function describeFlag(name, { char, type, options, helpValue, summary, allowNo }) {
  const value = type === 'option' ? ` ${helpValue ?? options?.join('|') ?? 'VALUE'}` : '';
  const spelling = `${char ? `-${char}, ` : ''}--${allowNo ? '[no-]' : ''}${name}${value}`;
  return `| \`${spelling.replaceAll('|', '\\|')}\` | ${summary} |`;
}
