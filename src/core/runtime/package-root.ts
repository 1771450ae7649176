import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

// The source, the compiled library and the CLI's bundle each lie at another depth in the package.
export function packageRoot(directory = import.meta.dirname): string {
  if (existsSync(join(directory, 'templates', 'dockerfiles'))) return directory;
  if (dirname(directory) === directory) throw new Error('The package has no templates folder.');
  return packageRoot(dirname(directory));
}
