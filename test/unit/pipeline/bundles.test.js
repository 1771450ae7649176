import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { execa } from 'execa';
import { SCRIPTS } from '../../../src/core/acceleration/scripts/scripts.ts';
import { checkout } from '../../support/cli.js';
import { directoryWith } from '../../support/files.js';
import { installAction } from '../../support/runner.js';

/** Bundlers escape quotes and line breaks, so each script is known by its longest run of plain characters. */
function scriptsMissingFrom(directory) {
  const bundles = readdirSync(directory).filter((name) => /\.[cm]?js$/.test(name));
  const code = bundles.map((name) => readFileSync(join(directory, name), 'utf8')).join();
  const sampleOf = (text) => text.match(/[\w ,.=/+-]+/g).sort((a, b) => b.length - a.length)[0];
  expect(Object.keys(SCRIPTS)).toContain('lend/stand-in.sh');
  return Object.keys(SCRIPTS).filter((path) => !code.includes(sampleOf(SCRIPTS[path])));
}

test('the CLI holds every script that runs inside a build', () => {
  expect(scriptsMissingFrom(`${checkout}dist/cli`)).toEqual([]);
});

test('so does the Action', async () => {
  expect(scriptsMissingFrom(join(await installAction(), 'dist/action'))).toEqual([]);
});

// The banner that docs/library.md gives.
const REQUIRE = /--banner:js="(.*)"/.exec(readFileSync(`${checkout}docs/library.md`, 'utf8'))[1];

test.each([
  ['cjs', 'app.cjs', ''],
  ['esm', 'app.mjs', REQUIRE],
])("so does a user's own %s bundle of the library, which runs by itself", async (format, name, js) => {
  const cwd = directoryWith({ Dockerfile: 'FROM python:3.12\nRUN pip install lxml\n' });
  const contents = `import { optimize } from './dist/lib/index.js';
    optimize().then((report) => console.log(JSON.stringify(report)));`;
  const stdin = { contents, resolveDir: checkout };
  await build({ stdin, bundle: true, platform: 'node', format, banner: { js }, outfile: join(cwd, name) });
  expect(scriptsMissingFrom(cwd)).toEqual([]);
  const { stdout } = await execa(process.execPath, [name], { cwd });
  expect(JSON.parse(stdout)).toMatchObject({ ok: true, heavySteps: [{ line: 2, method: 'lent' }] });
});
