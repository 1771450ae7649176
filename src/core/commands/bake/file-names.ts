// HCL composes all Unicode, so a file with a decomposed name, as macOS writes them, would not be found.
import { existsSync, readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import type { BakeTarget } from '../../formats/buildx/bake-file.ts';

/** Spells a target's contexts and Dockerfile as the file system does. */
export function asOnDisk(cwd: string, target: BakeTarget): BakeTarget {
  const context = target.context && spell(cwd, target.context);
  const contexts = Object.entries(target.contexts ?? {}).map(([name, path]) => [name, spell(cwd, path)] as const);
  return {
    ...target,
    context,
    contexts: Object.fromEntries(contexts),
    dockerfile: target.dockerfile && spell(resolve(cwd, context ?? '.'), target.dockerfile),
  };
}

/** Each name in a path may have a form of its own. */
function spell(folder: string, path: string): string {
  return path.split(/(?<=\/)/).reduce((parent, part) => {
    const name = part.replace(/\/$/, '');
    if (name === name.normalize('NFD') || existsSync(resolve(folder, parent, name))) return parent + part;
    const found = namesIn(resolve(folder, parent)).find((each) => each.normalize() === name);
    return parent + (found ?? name) + part.slice(name.length);
  }, '');
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}
