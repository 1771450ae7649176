import { posix } from 'node:path';
import type { ImageConfig } from '../../../formats/oci/oci.ts';
import { findArchitecture } from '../../../formats/platform/architectures.ts';
import type { Platform } from '../../../formats/platform/platform.ts';
import type { FileTree } from '../layers/tree.ts';
import type { Environment } from '../libraries/search.ts';
import { findUser } from './access.ts';
import { DEFAULT_PATH, environmentOf, searchPath } from './look-up.ts';
import { forgetSearchPaths, withVariables, type Context } from './process-state.ts';
import { Tracer, type Observations } from './tracer.ts';

export interface StartTrace extends Observations {
  /** The directories on the image's PATH. */
  path: string[];
  /** What the config gives the loader. */
  environment: Environment;
}

/** Resolves the entrypoint, command and health check as a runtime would, and follows them through scripts. */
export function traceStart(tree: FileTree, { config }: ImageConfig, platform: Platform): StartTrace {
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

  const tracer = new Tracer(tree, machineName(platform), directory, config?.Cmd ?? []);
  const argv = [...entrypoint, ...(config?.Cmd ?? [])];
  if (config?.User && argv.length > 0) tracer.noteUser(config.User, fault, context);
  tracer.execute(argv, context);
  const [form, ...check] = config?.Healthcheck?.Test ?? [];
  tracer.checkHealth(form === 'CMD-SHELL' ? ['/bin/sh', '-c', ...check] : check, context);
  return { ...tracer.seen, path, environment };
}

function machineName({ architecture, variant }: Platform): string {
  if (architecture === 'arm') return `arm${variant}l`;
  return architecture === '386' ? 'i686' : (findArchitecture(architecture)?.qemu ?? architecture);
}
