import { existsSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { entitlementsOf } from '../../formats/buildx/options.ts';
import { usageFailure } from '../../runtime/failure.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { FileOutput } from '../../steps/target.ts';

export const MAY_DELETE = 'buildx.local.delete';

/** buildx writes to a folder of ours, so its checks of the real one are made here. */
export function checkLocalOutput({ cwd }: Runtime, { dest, attributes }: FileOutput, allow?: readonly string[]): void {
  const refuse = (message: string, fix: string): Error => usageFailure({ code: 'output-invalid', message, fix });
  if (existsSync(dest) && !statSync(dest).isDirectory()) {
    throw refuse(`${dest} is a file, and a local output is a folder.`, 'Name a folder, or use `-o type=tar`.');
  }
  const { mode = 'copy' } = attributes;
  if (!/^(|copy|delete)$/.test(mode))
    throw refuse(`A local output has no mode "${mode}".`, 'Write mode=copy or mode=delete.');
  const path = relative(withoutLinks(cwd), withoutLinks(dest));
  const isBelow = path !== '' && path.split(sep)[0] !== '..' && !isAbsolute(path);
  if (mode === 'delete' && !isBelow && !entitlementsOf(allow).includes(MAY_DELETE)) {
    throw refuse(
      `mode=delete would remove files from ${dest}, which is not below the current folder.`,
      `Name a folder below it, or add \`--allow ${MAY_DELETE}\`.`,
    );
  }
}

export function withoutLinks(path: string): string {
  if (existsSync(path)) return realpathSync(path);
  return dirname(path) === path ? path : join(withoutLinks(dirname(path)), basename(path));
}
