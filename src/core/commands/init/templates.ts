import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';

/** A file of templates/, with each __NAME__ replaced by its value. */
export async function renderTemplate(path: string, values: Readonly<Record<string, string>> = {}): Promise<string> {
  const text = await readFile(join(packageRoot(), 'templates', path), 'utf8');
  return text.replace(/__([A-Z]+)__/g, (placeholder, name: string) => values[name] ?? placeholder);
}

// The source, the compiled library and the CLI's bundle each lie at another depth in the package.
export function packageRoot(directory = import.meta.dirname): string {
  if (existsSync(join(directory, 'templates', 'dockerfiles'))) return directory;
  if (dirname(directory) === directory) throw new Error('The package has no templates folder.');
  return packageRoot(dirname(directory));
}
