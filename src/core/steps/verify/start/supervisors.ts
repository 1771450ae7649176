import { posix } from 'node:path';
import { parseExecline } from '../../../formats/services/execline.ts';
import { UNKNOWN } from '../../../formats/shell/patterns.ts';
import type { FileTree } from '../layers/tree.ts';
import {
  entriesOf,
  lowest,
  UNKNOWN_LAUNCH,
  forgetSearchPaths,
  withVariables,
  type Context,
  type Launch,
} from './process-state.ts';
import { supervisorPrograms } from './supervisord.ts';

const S6_RC = '/etc/s6-overlay/s6-rc.d';
/** Since s6-overlay 3.2.3, the list of services has a directory of its own. */
const S6_BUNDLES = '/etc/s6-overlay/user-bundles.d';

/** The services that supervisord, s6 or runit start. */
export function supervisedServices(tree: FileTree, tool: string, given: string[], context: Context): Launch[] {
  const operand = given.find((word) => !/^(-|\d+$)/.test(word)) ?? '.';
  switch (tool) {
    case 'supervisord':
      return supervisorPrograms(tree, given, context);
    case 's6-svscan':
    case 'runsvdir':
    case 'svscan':
      return scanDirectory(tree, posix.resolve(context.directory, operand));
    case 's6-supervise':
    case 'runsv':
      return service(tree, posix.resolve(context.directory, operand));
    case 'runit':
    case 'runit-init':
      return [
        { argv: ['/etc/runit/1'], criticality: 'guess' },
        { argv: ['/etc/runit/2'], executor: 'kernel' },
      ];
    case 'my_init':
      return [...initScripts(tree, '/etc/my_init.d'), ...scanDirectory(tree, '/etc/service')];
    default:
      return [];
  }
}

export function isSupervisor(tool: string): boolean {
  return /^(supervisord|s6-svscan|runsvdir|svscan|my_init)$/.test(tool);
}

export function isOverlayInit(tree: FileTree, path: string): boolean {
  return path === '/init' && ['/package/admin/s6-overlay', '/etc/s6/init'].some((each) => tree.findDirectory(each));
}

/** What s6-overlay 2 and 3 run, in their order. https://github.com/just-containers/s6-overlay#init-stages */
export function overlayServices(tree: FileTree, command: string[], context: Context): Launch[] {
  const variables = withVariables(context, [`PATH=${['/command', ...entriesOf(context, 'PATH')].join(':')}`]);
  const listsOf = (name: string): string[] => [
    `${S6_BUNDLES}/${name}/contents`,
    `${S6_RC}/${name}/contents`,
    `${S6_RC}/${name}/dependencies`,
  ];
  const names = new Set(['user', 'user2']);
  for (const name of names) {
    for (const list of listsOf(name)) for (const other of tree.names(`${list}.d`)) names.add(other);
  }
  const oneShots = [...names].flatMap((name) => {
    const path = `${S6_RC}/${name}/up`;
    const text = tree.documentAt(path)?.text;
    return execlineCommands(text ?? '', {
      ...context,
      variables,
      criticality: 'tolerated',
      starter: `The service ${path}`,
    });
  });
  const services = [
    ...scanDirectory(tree, '/etc/services.d'),
    ...[...names].flatMap((name) => service(tree, `${S6_RC}/${name}`)),
  ];
  // A hook may switch any of them off.
  const criticality = variables.has('S6_STAGE2_HOOK') ? 'guess' : context.criticality;
  const copies = services.map((each): Launch => ({ ...each, executor: 'copy', criticality }));
  const launches = [
    ...initScripts(tree, '/etc/cont-init.d'),
    ...oneShots,
    ...copies,
    // The older form of a list is a file, which is not read.
    ...([...names].flatMap(listsOf).some((list) => tree.find(list)) ? UNKNOWN_LAUNCH : []),
    { argv: command, executor: 'execvp' as const },
  ];
  return launches.map((each) => ({ variables, ...each }));
}

export function execlineCommands(text: string, context: Context): Launch[] {
  return parseExecline(text).map(({ chain, argv, isInBlock }) => {
    let { variables, directory, user, criticality } = context;
    for (const [command = '', ...operands] of chain) {
      const [name, first = '', second = ''] = [posix.basename(command), ...operands.map(unexpanded)];
      if (name.endsWith('cd')) directory = posix.resolve(directory, first);
      if (name === 'export') variables = withVariables({ variables }, [`${first}=${second}`]);
      if (name === 's6-envdir') variables = forgetSearchPaths(new Map(variables));
      if (name === 's6-setuidgid') user = undefined;
      if (name.startsWith('if')) criticality = lowest(criticality, 'if-reached');
    }
    if (isInBlock) criticality = 'guess';
    return {
      argv: argv.map(unexpanded),
      variables,
      directory,
      user,
      criticality,
      starter: context.starter,
      executor: 'execvp',
    };
  });
}

function unexpanded(word: string): string {
  return word.replace(/\$(\{[^}]*\}|[\w@]+)/g, UNKNOWN);
}

function initScripts(tree: FileTree, directory: string): Launch[] {
  const names = tree.names(directory).sort();
  return names.map((name) => ({ argv: [`${directory}/${name}`], executor: 'copy', criticality: 'tolerated' }));
}

function scanDirectory(tree: FileTree, directory: string): Launch[] {
  const names = tree.names(directory).filter((name) => !name.startsWith('.'));
  return names.sort().flatMap((name) => service(tree, `${directory}/${name}`));
}

function service(tree: FileTree, directory: string): Launch[] {
  if (!tree.find(`${directory}/run`) || tree.find(`${directory}/down`)) return [];
  return [{ argv: [`${directory}/run`], directory, starter: `The service ${directory}`, executor: 'kernel' }];
}
