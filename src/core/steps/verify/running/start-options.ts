import type { Platform } from '../../../formats/platform/platform.ts';
import type { Run } from '../../run.ts';

const FOR_TARGET = /^(\w[\w-]*|\*)=(.*)$/s;

export interface StartOptions {
  /** `NAME=VALUE`, added to the image's. */
  env: string[];
  /** In place of the image's command. */
  args: string[];
  /** The daemon's own platform. */
  host: Platform;
}

/** What `--start` gives the target `name`, of the run's `names`. Nothing if images are not to be started. */
export function startOptionsFor(
  { settings, clients, env }: Run,
  name: string | undefined,
  names: string[],
): StartOptions | undefined {
  const { start, startEnv = [], startArgs = [] } = settings.checks;
  if (!start) return undefined;
  if (!clients.daemon) throw new Error('Starting an image needs a daemon.');
  const own = (texts: string[], isTarget: (prefix: string) => boolean): string[] =>
    texts.flatMap((text) => {
      const [, prefix, value = ''] = FOR_TARGET.exec(text) ?? [];
      if (name === undefined || prefix === undefined || (prefix !== '*' && !isTarget(prefix))) return text;
      return prefix === name || prefix === '*' ? value : [];
    });
  const withValue = (text: string): string | string[] => {
    if (text.includes('=')) return text;
    return env[text] === undefined ? [] : `${text}=${env[text]}`;
  };
  return {
    env: own(startEnv, (prefix) => names.includes(prefix)).flatMap(withValue),
    // A run may build only some of a bake file's targets, and another's argument must not reach these.
    args: own(startArgs, () => true),
    host: clients.daemon.platform,
  };
}
