import { posix } from 'node:path';
import type { ImageConfig } from '../../../formats/oci/oci.ts';
import type { Platform } from '../../../formats/platform/platform.ts';
import type { File, FileTree } from '../layers/tree.ts';
import { Libraries } from '../libraries/libraries.ts';
import type { Interpreter } from '../layers/names.ts';
import { traceStart, type StartTrace } from '../start/trace.ts';
import { findDefects, type Defect } from './defects.ts';
import { findModules } from './modules.ts';
import { Packages } from './packages.ts';

/** All that the rules go by, for one platform. */
export interface Inventory {
  tree: FileTree;
  platform: Platform;
  trace: StartTrace;
  binaries: File[];
  jars: File[];
  /** Executable files on PATH, each with the path by which it is found there. */
  commands: (File & { named: string })[];
  /** False if it starts nothing and has no shell. Such an image is a source for `COPY --from`, and needs no loader. */
  isRunnable: boolean;
  libraries: Libraries;
  packages: Packages;
  /** Both by path. */
  modules: Map<string, Interpreter>;
  defects: Map<string, Defect>;
  /** It has an entrypoint or a command. */
  hasCommand: boolean;
  isAllowed: (path: string) => boolean;
  isInVolume: (path: string) => boolean;
  /** The files are handed out as they are, to run on another system. */
  standalone: boolean;
}

export function takeInventory(
  tree: FileTree,
  config: ImageConfig,
  platform: Platform,
  policy: Pick<Inventory, 'isAllowed' | 'standalone'>,
): Inventory {
  const files = tree.examined();
  // Windows has paths and a shell of its own.
  const trace = traceStart(tree, files, platform.os === 'windows' ? {} : config, platform);
  const binaries = files.filter(({ node }) => node.binary);
  const commands = programsOnPath(tree, trace.path);
  const environments = [trace.environment, ...trace.started.flatMap(({ environment }) => environment ?? [])];
  const libraries = new Libraries(tree, binaries, platform, environments);
  const packages = new Packages(tree, files, platform);
  const volumes = Object.keys(config.config?.Volumes ?? {}).map((volume) => posix.join(volume, '/'));
  const known = {
    ...policy,
    tree,
    platform,
    trace,
    binaries,
    commands,
    libraries,
    packages,
    modules: findModules(tree, files, platform),
  };
  return {
    ...known,
    jars: files.filter(({ node }) => node.jar),
    isRunnable: trace.started.length > 0 || commands.some(({ named }) => named.endsWith('/sh')),
    hasCommand: [config.config?.Entrypoint, config.config?.Cmd].some((words) => words?.join('')),
    defects: findDefects(known),
    isInVolume: (path) => volumes.some((volume) => `${path}/`.startsWith(volume)),
  };
}

function programsOnPath(tree: FileTree, directories: string[]): Inventory['commands'] {
  return directories.flatMap((directory) =>
    tree.names(directory).flatMap((name) => {
      const named = posix.join(directory, name);
      const file = tree.find(named);
      return typeof file === 'object' && file.node.executable ? [{ ...file, named }] : [];
    }),
  );
}
