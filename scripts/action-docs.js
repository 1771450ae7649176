// usage: action-docs.js [--check]
// Writes the tables of docs/action.md and docs/workflow.md from the files that they describe, or fails if they are stale.
import { readFile } from 'node:fs/promises';
import { parseDocument } from 'yaml';
import { fillPage } from './generated-docs.js';

const COMMAND = 'npm run docs:action';
const read = async (path) => parseDocument(await readFile(new URL(`../${path}`, import.meta.url), 'utf8'));

const manifest = await read('action.yml');
const tables = {
  'inputs from action.yml': inputTables(manifest.get('inputs')),
  'outputs from action.yml': table('Output', manifest.get('outputs')),
};
await fillPage('docs/action.md', tables, COMMAND);

const call = (await read('.github/workflows/build.yml')).getIn(['on', 'workflow_call']);
const workflowTables = {
  'inputs from build.yml': inputTables(call.get('inputs')),
  'secrets from build.yml': table('Secret', call.get('secrets')),
  'outputs from build.yml': table('Output', call.get('outputs')),
};
await fillPage('docs/workflow.md', workflowTables, COMMAND);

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

function table(title, entries) {
  const rows = entries.items.map(({ key, value }) => `| \`${key}\` | ${value.get('description')} |`);
  return [`| ${title} | Meaning |`, '|---|---|', ...rows].join('\n');
}
