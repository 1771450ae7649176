import { posix } from 'node:path';
import type { FileTree } from '../layers/tree.ts';
import { entriesOf, UNKNOWN_LAUNCH, withVariables, type Context, type Launch } from './process-state.ts';

const MANAGER = /^(npm|npx|yarn(pkg)?|pnpm|bun)$/;
const DIRECTORY_OPTION = /^(--prefix|--cwd|--dir|-C)(=|$)/;
const WORKSPACE_OPTION = /^(-w|-F|-r|--(workspaces?|filter|recursive))(=|$)/;
const NPM_SHORTHANDS = ['start', 'test', 'stop', 'restart'];

/** What `npm start`, `yarn serve`, `pnpm run worker` or `npx tool` go on to run. */
export function packageScripts(tree: FileTree, tool: string, given: string[], context: Context): Launch[] {
  if (!MANAGER.test(tool)) return [];
  const request = readArguments(given, context.directory);
  if (!request) return UNKNOWN_LAUNCH;
  const parents = ancestors(request.directory);
  const root = parents.find((parent) => tree.documentAt(`${parent}/package.json`)) ?? request.directory;
  const path = [
    ...ancestors(root).map((parent) => posix.join(parent, 'node_modules/.bin')),
    ...entriesOf(context, 'PATH'),
  ];
  const variables = withVariables(context, [`PATH=${path.join(':')}`]);

  const [verb = '', ...rest] = tool === 'npx' ? ['exec', ...request.words] : request.words;
  // A tool that is not installed is downloaded.
  if (verb === 'exec') return [{ argv: rest, variables, directory: request.directory, criticality: 'guess' }];
  const isExplicit = verb === 'run' || verb === 'run-script';
  if (!isExplicit && tool === 'npm' && !NPM_SHORTHANDS.includes(verb)) return [];
  const [name = '', ...extra] = isExplicit ? rest : [verb, ...rest];
  const scripts = new Map(Object.entries(tree.documentAt(`${root}/package.json`)?.npm?.scripts ?? {}));
  if (name === 'start' && !scripts.has(name)) scripts.set(name, 'node server.js');
  if (!scripts.has(name)) return tool === 'npm' ? [] : [{ argv: [name, ...extra], variables, criticality: 'guess' }];

  return [`pre${name}`, name].flatMap((each) => {
    const text = scripts.get(each);
    if (text === undefined) return [];
    const argv = each === name && extra.length > 0 ? [`${text} "$@"`, 'sh', ...extra] : [text];
    // Yarn 2 runs no pre-scripts, and pnpm only if it is set to.
    const criticality = each === name || tool === 'npm' ? context.criticality : 'guess';
    const starter = `The script "${each}" of ${posix.join(root, 'package.json')}`;
    return [{ argv: ['/bin/sh', '-c', ...argv], variables, directory: root, starter, criticality, executor: 'kernel' }];
  });
}

/** Nothing if they choose among workspaces. */
function readArguments(given: string[], directory: string): { words: string[]; directory: string } | undefined {
  const words: string[] = [];
  for (let at = 0; at < given.length; at++) {
    const word = given[at]!;
    if (word === '--') return { words: [...words, ...given.slice(at + 1)], directory };
    if (WORKSPACE_OPTION.test(word)) return undefined;
    if (DIRECTORY_OPTION.test(word)) directory = posix.resolve(directory, word.split('=')[1] ?? given[++at] ?? '');
    else if (!word.startsWith('-')) words.push(word);
  }
  return { words, directory };
}

function ancestors(directory: string): string[] {
  const names = directory.split('/').filter(Boolean);
  return [...names.map((_, index) => `/${names.slice(0, names.length - index).join('/')}`), '/'];
}
