import { posix } from 'node:path';
import { operandsOf, optionValue, type Command } from '../../../formats/dockerfile/commands.ts';
import type { Instruction } from '../../../formats/dockerfile/parse.ts';
import type { Group } from '../stages/group.ts';
import { isPortable } from '../stages/portable-commands.ts';
import { BUNDLERS, HELPERS, toolOf } from './node-tools.ts';

/** A script or a configuration file of the project's own that runs during the build. */
export interface ProjectFile {
  path: string;
  text: string;
  at: Instruction;
}

const ENDINGS = ['', '.js', '.ts', '.mjs', '.cjs', '.mts', '/index.js', '/index.ts'];
const RELATIVE_IMPORT = /\b(?:require|import|from)\s*\(?\s*['"](\.\.?\/[^'"]+)['"]/g;
const OTHER_CONFIGURATIONS = new Map([
  ['eleventy', ['.eleventy']],
  ['encore', ['webpack.config']],
  ['gatsby', ['gatsby-config', 'gatsby-node']],
  ['mix', ['webpack.mix']],
  ['vite', ['svelte.config']],
]);
const MAX_FILES = 50;

/** The files that the commands run, with those that they import. The sources that a bundler only reads are left out. */
export async function projectCode(group: Group, commands: readonly Command[]): Promise<ProjectFile[]> {
  const found = new Map<string, ProjectFile>();
  async function add(command: Command, name: string): Promise<void> {
    for (const path of ENDINGS.map((ending) => name + ending)) {
      if (found.has(path) || found.size >= MAX_FILES) return;
      const text = await group.files.read(group.stageOf(command), path);
      if (text === undefined) continue;
      if (!path.endsWith('.json')) found.set(path, { path, text, at: command.step.instruction });
      for (const [, imported = ''] of text.matchAll(RELATIVE_IMPORT))
        await add(command, posix.resolve(posix.dirname(path), imported));
      return;
    }
  }
  for (const command of commands) {
    for (const name of filesRunBy(command)) await add(command, posix.resolve(command.workdir, name));
  }
  return [...found.values()];
}

/** Code that is in no file of the context: `node -e`, and heredocs. */
export function inlineCode({ stages }: Group, commands: readonly Command[]): ProjectFile[] {
  const heredocs = stages
    .flatMap(({ steps }) => steps)
    .flatMap(({ instruction: at }) => at.heredocs.map(({ content }) => ({ path: 'a heredoc', text: content, at })));
  const scripts = commands.filter(({ program }) => program === 'node' || program === 'bun');
  return [
    ...heredocs,
    ...scripts.map(({ program, args, step }) => ({
      path: `a script for \`${program}\``,
      text: args.join(' '),
      at: step.instruction,
    })),
  ];
}

function filesRunBy(command: Command): string[] {
  const tool = toolOf(command);
  if (BUNDLERS.has(tool)) {
    const named = optionValue(command, '--config', '-c');
    const usual = [
      `${tool.replace(/-cli.*/, '')}.config`,
      'vite.config',
      `${tool}file`,
      ...(OTHER_CONFIGURATIONS.get(tool) ?? []),
    ];
    return named && !named.startsWith('-') ? [named] : usual;
  }
  if (isPortable(command) || HELPERS.has(tool)) return [];
  const scripts = operandsOf(command).filter(
    (word) => command.program === 'node' || /\.([cm]?[jt]s|sh|py)$/.test(word),
  );
  return [...(command.path.includes('/') ? [command.path] : []), ...scripts.slice(0, 1)];
}
