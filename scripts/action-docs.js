// usage: action-docs.js [--check]
// Writes the tables of inputs and outputs in docs/action.md from action.yml, or fails if they are out of date.
import { readFile } from 'node:fs/promises';
import { parseDocument } from 'yaml';
import { fillPage } from './generated-docs.js';

const manifest = parseDocument(await readFile(new URL('../action.yml', import.meta.url), 'utf8'));
const tables = {
  'inputs from action.yml': inputTables(manifest.get('inputs')),
  'outputs from action.yml': outputTable(manifest.get('outputs')),
};
await fillPage('docs/action.md', tables, 'npm run docs:action');

/** A comment above an input starts a table, and is its heading. */
function inputTables(inputs) {
  const lines = inputs.items.flatMap(({ key, value }, index) => {
    const heading = index === 0 ? inputs.commentBefore : key.commentBefore;
    const fallback = value.has('default') ? `\`${value.get('default')}\`` : '';
    const start = heading ? ['', `###${heading}`, '', '| Input | Default | Meaning |', '|---|---|---|'] : [];
    return [...start, `| \`${key}\` | ${fallback} | ${value.get('description')} |`];
  });
  return lines.join('\n');
}

function outputTable(outputs) {
  const rows = outputs.items.map(({ key, value }) => `| \`${key}\` | ${value.get('description')} |`);
  return ['| Output | Meaning |', '|---|---|', ...rows].join('\n');
}
