import { posix } from 'node:path';
import { parseSupervisorConfig, splitQuoted } from '../../../formats/services/supervisor.ts';
import { UNKNOWN } from '../../../formats/shell/patterns.ts';
import { absolute, type FileTree } from '../layers/tree.ts';
import { UNKNOWN_LAUNCH, withVariables, type Context, type Launch } from './process-state.ts';

// prettier-ignore
const SUPERVISOR_CONFIGS = [
  'supervisord.conf', 'etc/supervisord.conf', '/etc/supervisord.conf', '/etc/supervisor/supervisord.conf',
  '/usr/local/etc/supervisord.conf', '/usr/etc/supervisord.conf',
];

/** http://supervisord.org/configuration.html */
export function supervisorPrograms(tree: FileTree, given: string[], context: Context): Launch[] {
  const named = /(?:^|\n)(?:-[a-z]*c\n?|--configuration[=\n])(.+)/.exec(given.join('\n'))?.[1];
  const candidates = (named ? [named] : SUPERVISOR_CONFIGS).map((path) => absolute(context.directory, path));
  const main = candidates.find((path) => tree.find(path));
  if (!main) return UNKNOWN_LAUNCH;

  const read = (path: string): [string, Map<string, string>][] =>
    [...parseSupervisorConfig(tree.documentAt(path)?.text ?? '')].map(([name, settings]) => [
      name,
      new Map([...settings].map(([key, value]) => [key, interpolate(value, posix.dirname(path), context)])),
    ]);
  const sections = new Map(read(main));
  const patterns = splitQuoted(sections.get('include')?.get('files') ?? '');
  const included = patterns.flatMap((pattern) => tree.glob(absolute(posix.dirname(main), pattern)));
  for (const [name, settings] of included.flatMap(read))
    sections.set(name, new Map([...(sections.get(name) ?? []), ...settings]));

  const daemon = sections.get('supervisord');
  return [...sections].flatMap(([name, settings]): Launch[] => {
    const autostart = settings.get('autostart') ?? 'true';
    if (!/^((fcgi-)?program|eventlistener):/.test(name) || /^(false|no|off|0)$/i.test(autostart)) return [];
    const pairs = [daemon, settings].flatMap((each) => splitQuoted(each?.get('environment') ?? '', ','));
    return [
      {
        argv: splitQuoted(settings.get('command') ?? ''),
        directory: posix.resolve(context.directory, settings.get('directory') ?? '.'),
        variables: withVariables(context, pairs),
        user: settings.has('user') ? undefined : context.user,
        criticality: autostart.includes(UNKNOWN) ? 'guess' : context.criticality,
        starter: `supervisord's [${name}]`,
        executor: 'kernel',
      },
    ];
  });
}

function interpolate(text: string, here: string, { variables }: Context): string {
  return text.replace(/%\((\w+)\)\d*[sd]/g, (_, name: string) => {
    const values = name === 'here' ? [here] : variables.get(name.replace(/^ENV_/, ''))?.values;
    return values?.length === 1 ? values[0]! : UNKNOWN;
  });
}
