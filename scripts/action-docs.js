// usage: action-docs.js [--check]
// Writes the tables of inputs and outputs in docs/action.md from action.yml, or fails if they are out of date.
import { readFile, writeFile } from 'node:fs/promises';
import { parseDocument } from 'yaml';

const page = new URL('../docs/action.md', import.meta.url);
const manifest = parseDocument(await readFile(new URL('../action.yml', import.meta.url), 'utf8'));
const tables = { inputs: inputTables(manifest.get('inputs')), outputs: outputTable(manifest.get('outputs')) };

const current = await readFile(page, 'utf8');
const fresh = Object.entries(tables).reduce(fillIn, current);
if (!process.argv.includes('--check')) {
  await writeFile(page, fresh);
} else if (fresh !== current) {
  console.error('docs/action.md differs from action.yml. Run `npm run docs:action`.');
  process.exitCode = 1;
}

function fillIn(text, [name, table]) {
  const section = new RegExp(`(<!-- ${name} from action.yml -->\n)[^]*?(<!-- end -->)`);
  if (!section.test(text)) throw new Error(`docs/action.md has lost the marks round its ${name}.`);
  return text.replace(section, (_, start, end) => `${start}\n${table.trim()}\n\n${end}`);
}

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
