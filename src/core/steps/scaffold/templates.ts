import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { packageRoot } from '../../runtime/package-root.ts';

/** A file of templates/, with each __NAME__ replaced by its value. */
export async function renderTemplate(path: string, values: Readonly<Record<string, string>> = {}): Promise<string> {
  const text = await readFile(join(packageRoot(), 'templates', path), 'utf8');
  return text.replace(/__([A-Z]+)__/g, (placeholder, name: string) => values[name] ?? placeholder);
}
