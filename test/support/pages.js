import { readFileSync } from 'node:fs';
import { checkout } from './cli.js';

/** The pages that can be followed from top to bottom. Their `sh` and `console` blocks are run, and `bash` blocks are not. */
export const TASK_PAGES = [
  'README.md',
  ...[
    'getting-started',
    'slow-builds',
    'moved-stages',
    'caches',
    'refused-images',
    'testing-images',
    'several-images',
    'promoting',
    'add-a-platform',
    'cleaning',
    'monorepo',
    'native-runners',
    'reproducible-builds',
    'building',
    'hosts',
    'exec',
    'troubleshooting',
  ].map((name) => `docs/${name}.md`),
];

/** A page's fenced blocks. One with a `title` is a file of that name. */
export function blocksOf(page) {
  const fences = readFileSync(`${checkout}${page}`, 'utf8').matchAll(/^```(\w+)(?: title="(.+)")?\n([^]*?)^```$/gm);
  return [...fences].map(([, language, title, text]) => ({ language, title, text }));
}
