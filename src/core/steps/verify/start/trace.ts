import { posix } from 'node:path';
import { fitOf } from '../../../formats/binary/binary.ts';
import type { ImageConfig } from '../../../formats/oci/oci.ts';
import { findArchitecture } from '../../../formats/platform/architectures.ts';
import type { Platform } from '../../../formats/platform/platform.ts';
import type { File, FileTree } from '../layers/tree.ts';
import type { LoaderEnvironment } from '../libraries/search.ts';
import { findUser } from './access.ts';
import { Changes } from './changes.ts';
import { DEFAULT_PATH, environmentOf, searchPath } from './look-up.ts';
import type { Gap, Observations } from './observations.ts';
import { forgetSearchPaths, withVariables, type Context } from './process-state.ts';
import { Tracer } from './tracer.ts';

export interface StartTrace extends Observations {
  /** The directories on the image's PATH. */
  path: string[];
  /** What the config gives the loader. */
  environment: LoaderEnvironment;
  changes: Changes;
}

/** Resolves the entrypoint, command and health check as a runtime would, and follows them through scripts. */
export function traceStart(tree: FileTree, files: File[], { config }: ImageConfig, platform: Platform): StartTrace {
  const pairs = [`PATH=${DEFAULT_PATH}`, 'LD_LIBRARY_PATH=', 'LD_PRELOAD=', ...(config?.Env ?? [])];
  const variables = withVariables({ variables: new Map() }, pairs);
  const directory = posix.resolve('/', config?.WorkingDir || '/');
  const { user, fault } = findUser(tree, config?.User ?? '');
  const entrypoint = config?.Entrypoint?.join('') ? config.Entrypoint : [];
  const context: Context = {
    ...{ variables, directory, depth: 0, criticality: 'vital', executor: 'runtime' },
    user,
    starter: entrypoint.length > 0 ? 'The entrypoint' : 'The command',
  };
  const path = searchPath(context);
  const environment = environmentOf(context);
  if (variables.has('BASH_ENV')) forgetSearchPaths(variables);

  const changes = new Changes();
  const tracer = new Tracer(tree, changes, {
    name: machineName(platform),
    workingDirectory: directory,
    command: config?.Cmd ?? [],
  });
  const argv = [...entrypoint, ...(config?.Cmd ?? [])];
  if (config?.User && argv.length > 0) tracer.noteUser(config.User, fault, context);
  tracer.execute(argv, context);
  const [form, ...check] = config?.Healthcheck?.Test ?? [];
  tracer.checkHealth(form === 'CMD-SHELL' ? ['/bin/sh', '-c', ...check] : check, context);
  const isForeign = ({ node: { binary } }: File): boolean =>
    binary?.kind === 'program' && fitOf(binary, platform) === 'foreign';
  const gaps = [
    ...tracer.seen.gaps,
    ...findUnfollowed(tracer, files, isForeign),
    ...findDeadEnd(tracer.seen, isForeign),
  ];
  return { ...tracer.seen, gaps, path, environment, changes };
}

/** The scripts and the foreign programs that the start names, but was not seen to run. */
function findUnfollowed({ seen, mentions }: Tracer, files: File[], isForeign: (file: File) => boolean): Gap[] {
  const suspects = files.filter((file) => file.node.script || (isForeign(file) && !seen.emulated.has(file.node)));
  const named = mentions.unexplained(suspects, [...seen.started, ...seen.scripts], seen.machineTests.size > 0);
  return [
    ...new Map(named.map(({ path, starter }) => [path, { starter, reason: `names ${path}, and may run it` }])).values(),
  ];
}

/** A foreign program behind a test of the machine is taken to be another machine's only if this one has something else to run. */
function findDeadEnd({ ends, machineTests }: Observations, isForeign: (file: File) => boolean): Gap[] {
  const needed = ends.filter(
    ({ criticality, isHealthCheck }) => !isHealthCheck && /vital|if-reached/.test(criticality),
  );
  const choices = needed.filter(({ condition }) => condition === 'machine');
  const last = needed.at(-1);
  if (!machineTests.has('open') || last?.condition !== 'machine' || !choices.every(isForeign)) return [];
  // A lone command without `exec` may be an extra that only some machines get.
  if (choices.length === 1 && last.executor === 'shell') return [];
  return [{ starter: last.starter, reason: 'tests the machine in a way that cannot be worked out' }];
}

function machineName({ architecture, variant }: Platform): string {
  if (architecture === 'arm') return `arm${variant}l`;
  return architecture === '386' ? 'i686' : (findArchitecture(architecture)?.qemu ?? architecture);
}
