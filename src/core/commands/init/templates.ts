import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';

/** A file of templates/, with each __NAME__ replaced by its value. */
export async function renderTemplate(path: string, values: Readonly<Record<string, string>> = {}): Promise<string> {
  const text = await readFile(join(findTemplates(import.meta.dirname), path), 'utf8');
  return text.replace(/__([A-Z]+)__/g, (placeholder, name: string) => values[name] ?? placeholder);
}

// The source, the compiled library and the CLI's bundle each lie at another depth in the package.
function findTemplates(directory: string): string {
  const candidate = join(directory, 'templates');
  if (existsSync(join(candidate, 'dockerfiles'))) return candidate;
  if (dirname(directory) === directory) throw new Error('The package has no templates folder.');
  return findTemplates(dirname(directory));
}
