import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { messageOf, usageFailure } from '../../../runtime/failure.ts';
import { warning, type Finding } from '../../../runtime/finding.ts';
import { readTextIfPresent } from '../../../runtime/text.ts';

/** The user's directory. What is absent reads as empty. */
export interface Project {
  root: string;
  has: (path: string) => boolean;
  list: (directory: string) => Promise<string[]>;
  read: (path: string) => Promise<string>;
  parse: <Manifest>(path: string, parser: (text: string) => unknown) => Promise<Partial<Manifest>>;
}

/** How a template is fitted to a project. */
export interface Fitting {
  /** A file in templates/dockerfiles, without its extension. */
  dockerfile: string;
  /** What its placeholders stand for. */
  values: Record<string, string>;
  /** Added to the .dockerignore that all templates share. */
  ignored: string[];
  findings: Finding[];
}

export function openProject(root: string): Project {
  const read = async (path: string): Promise<string> => (await readTextIfPresent(join(root, path))) ?? '';
  return {
    root,
    has: (path) => existsSync(join(root, path)),
    list: async (directory) => (await readdir(join(root, directory)).catch(() => [])).sort(),
    read,
    async parse(path, parser) {
      try {
        const text = await read(path);
        return (text.trim() && parser(text)) || {};
      } catch (thrown) {
        throw usageFailure(
          {
            code: 'init-manifest-invalid',
            message: `${path} cannot be read: ${messageOf(thrown).split('\n')[0]}`,
            fix: 'Correct the file, or run `multiarch-build init minimal`, which does not read it.',
          },
          { cause: thrown },
        );
      }
    },
  };
}

/** Whether a name can stand unquoted in a Dockerfile and its shell commands. */
export function isPlainName(name: unknown): name is string {
  return typeof name === 'string' && /^\w[\w.-]*$/.test(name);
}

export function guessed(what: string, value: string): Finding {
  return warning({
    code: 'init-guessed',
    message: `The project does not show ${what}, so the Dockerfile assumes ${value}.`,
    fix: 'Change it in the Dockerfile if that is wrong.',
  });
}

export function execForm(words: readonly string[]): string {
  return `[${words.map((word) => JSON.stringify(word)).join(', ')}]`;
}
