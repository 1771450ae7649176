import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { init } from '../../../src/core/commands/init.ts';
import { ACTION_PLACEHOLDER, TEMPLATES } from '../../../src/core/steps/scaffold/names.ts';
import { directoryWith } from '../../support/files.js';

const WORKFLOW = '.github/workflows/image.yml';
const MAIN = 'package main\n';
const json = JSON.stringify;

async function initIn(files, request) {
  const cwd = typeof files === 'string' ? files : directoryWith(files);
  const report = await init({ action: 'me/fork@v1', ...request }, { cwd });
  const read = (path) => readFileSync(join(cwd, path), 'utf8');
  return { ...report, cwd, read, codes: report.findings.map(({ code }) => code) };
}

// prettier-ignore
test.each([
  ['a Go program', 'go', { 'go.mod': 'module x', 'main.go': MAIN }, '-o /out/app .\n'],
  ['a Go module with several commands', 'go',
    { 'go.mod': 'module example.com/tool/v2\r\n', 'gen.go': `//go:build ignore\n${MAIN}`, 'cmd/a/a.go': MAIN, 'cmd/tool/a.go': MAIN }, '/out/app ./cmd/tool\n'],
  ['a Go program with a package.json', 'go', { 'go.mod': '', 'main.go': MAIN, 'package.json': '{}' }, 'go build'],
  ['a crate', 'rust', { 'Cargo.toml': '[package]\nname = "my-tool"', 'src/main.rs': '' }, '--bin my-tool'],
  ['a crate that names its binary', 'rust', { 'Cargo.toml': '[package]\nname = "a"\n[[bin]]\nname = "b"' }, '--bin b'],
  ['a Node server', 'node', { 'package.json': json({ scripts: { start: 'node dist/a.js' } }) }, 'CMD ["node", "dist/a.js"]'],
  ['a Node framework', 'node', { 'package.json': json({ scripts: { start: 'next start' } }) }, 'CMD ["npm", "start"]'],
  ['a Node package with a lock file', 'node', { 'package.json': '{"main":"a.js"}', 'package-lock.json': '{}' }, 'npm ci'],
  ['a server with a Vite front end', 'node', { 'package.json': json({ scripts: { build: 'vite build', start: 'node a.js' } }) }, 'a.js'],
  ['a Vite site', 'static', { 'package.json': json({ scripts: { build: 'tsc && vite build' } }) }, '/site/dist '],
  ['an Eleventy site', 'static', { 'package.json': json({ scripts: { build: 'eleventy' } }) }, '/site/_site '],
  ['a Vite site with --outDir', 'static', { 'package.json': json({ scripts: { build: 'tsc --outDir lib && vite build --outDir www' } }) }, '/site/www '],
  ['a Vite site with outDir in its settings', 'static',
    { 'package.json': json({ scripts: { build: 'vite build' } }), 'vite.config.ts': "// outDir: 'no',\nexport default { build: { outDir: './out/web/' } }" }, '/site/out/web '],
  ['an Astro site, whose output is a mode', 'static',
    { 'package.json': json({ scripts: { build: 'astro build' } }), 'astro.config.mjs': "export default { output: 'static' }" }, '/site/dist '],
  ['an Eleventy site with its own folder', 'static',
    { 'package.json': json({ scripts: { build: 'eleventy' } }), '.eleventy.js': 'return { dir: { input: "src", output: "docs" } }' }, '/site/docs '],
  ['a React site with BUILD_PATH', 'static', { 'package.json': json({ scripts: { build: 'BUILD_PATH=.www react-scripts build' } }) }, '/site/.www '],
  ['a Go program whose compose file only starts a database', 'go',
    { 'go.mod': '', 'main.go': MAIN, 'compose.yaml': 'services:\n  db:\n    image: postgres\n' }, 'go build'],
  ['plain pages', 'static', { 'public/index.html': '' }, 'COPY public '],
  ['a Python script', 'python', { 'requirements.txt': '', 'app.py': '' }, 'CMD ["python", "app.py"]'],
  ['a Python module', 'python', { 'pyproject.toml': '[project]', 'tool/__main__.py': '' }, 'CMD ["python", "-m", "tool"]'],
  ['a Python package', 'python', { 'pyproject.toml': '[build-system]\n[project.scripts]\ntool = "a:b"' }, 'CMD ["tool"]'],
])('%s gets the %s template, fitted to it', async (_, template, files, expected) => {
  const result = await initIn(files);
  expect(result).toMatchObject({ ok: true, template, codes: [] });
  expect(result.read('Dockerfile')).toContain(expected);
});

test.each(TEMPLATES)(
  'the %s template can be named in an empty directory, and keeps no placeholder',
  async (template) => {
    const { files, read, codes } = await initIn({}, { template, workflow: 'native' });
    expect(files).toEqual(['Dockerfile', '.dockerignore', WORKFLOW].map((path) => ({ path, outcome: 'created' })));
    expect(files.map(({ path }) => read(path)).join()).not.toMatch(/__[A-Z]+__/);
    expect(codes).toEqual(template === 'minimal' ? [] : ['init-guessed']);
  },
);

// prettier-ignore
test.each([
  ['public/app', { build: 'vite build --mode production --outDir="./public/app/"' }, {}],
  ['www', { build: 'npm run lint && npm run site -- --outDir www', lint: 'tsc --outDir lib', site: 'vite build' }, {}],
  ['www', { build: 'run-p types site', types: 'npm run build', site: 'npx vite build --outDir www' }, {}],
  ['www', { build: 'vite --config site.js build' }, { 'site.js': 'x({ build: { outDir: `www` } })', 'vite.config.js': 'outDir: "no",' }],
  ['dist', { build: 'vite build' }, { 'vite.config.js': '/*\n outDir: "no",\n*/', 'vue.config.js': 'outputDir: "no",' }],
  ['www', { build: 'astro build' }, { 'astro.config.ts': 'x({ "outDir": "./www" })' }],
  ['www', { build: 'parcel build index.html --dist-dir www' }, {}],
  ['www', { build: 'parcel build' }, { 'package.json': { targets: { default: { distDir: './www' } } } }],
  ['www', { build: 'vue-cli-service build --dest www' }, {}],
  ['www', { build: 'cross-env BUILD_PATH="www" react-scripts build' }, {}],
  ['www', { build: 'react-scripts build' }, { '.env.production': 'A=1\r\nBUILD_PATH=./www\r\n' }],
  ['www', { build: 'docusaurus build --out-dir www' }, {}],
  ['www', { build: 'npx @11ty/eleventy --output=www' }, {}],
  ['www', { build: 'eleventy' }, { 'eleventy.config.js': 'config.setOutputDirectory("www");' }],
  ['www', { build: 'esbuild app.ts --bundle --outdir=www' }, { 'index.html': '' }],
  ['www', { build: 'webpack --output-path www' }, { 'index.html': '' }],
])('a site is served from %s after %j', async (folder, scripts, files) => {
  const { read, codes } = await initIn({ ...files, 'package.json': json({ ...files['package.json'], scripts }) });
  expect(codes).toEqual([]);
  expect(read('Dockerfile')).toContain(`/site/${folder} `);
});

test.each([
  ['vite build', 'export default { build: { outDir } }'],
  ['vite build', "export default test ? { outDir: 'a' } : { outDir: 'b' }"],
  ['vite build', "import { sveltekit } from '@sveltejs/kit/vite'"],
  ['cd web && vite build', ''],
  ['vite build && mv dist www', ''],
  ['vite build --outDir /srv/www', ''],
  ['vite build', "export default { build: { outDir: resolve(__dirname, 'www') } }"],
  ['vite build', "export default { build: { outDir: 'www/' + name } }"],
  ['vite build', "export default { root: 'src' }"],
  ['vite build app', ''],
  ['vite build --outDir ../www', ''],
  ['vite build --outDir $OUT', ''],
])('the folder of `%s` with "%s" is said to be a guess', async (build, settings) => {
  const { codes } = await initIn({ 'package.json': json({ scripts: { build } }), 'vite.config.js': settings });
  expect(codes).toEqual(['init-guessed']);
});

test.each([
  ['docker-bake.hcl', 'target "default" {\n  platforms = ["linux/s390x"]\n}', undefined],
  ['docker-bake.json', '{"target": {"default": {}}}', 'linux/amd64,linux/arm64'],
  ['compose.yml', 'services:\n  data-platform:\n    # platform: linux/386\n    build: .', 'linux/amd64,linux/arm64'],
  ['compose.yaml', 'services:\n  a: { build: . }', 'linux/amd64,linux/arm64'],
])('%s gets a workflow, and no Dockerfile', async (name, text, platforms) => {
  for (const workflow of ['single', 'native']) {
    const { files, read, codes } = await initIn({ [name]: text, 'go.mod': '', Dockerfile: 'mine' }, { workflow });
    expect({ files, codes }).toEqual({ files: [{ path: WORKFLOW, outcome: 'created' }], codes: [] });
    const job = parse(read(WORKFLOW)).jobs.image;
    const given = job.with ?? job.steps.at(-1).with;
    expect([given.files, given.platforms]).toEqual([name, platforms]);
  }
});

test('a bake file that is laid over a compose file is built with it', async () => {
  const files = { 'docker-bake.hcl': 'target "a" {}', 'compose.yaml': 'services:\n  a: { build: a }' };
  const { read, codes } = await initIn(files, { workflow: 'native' });
  expect([parse(read(WORKFLOW)).jobs.image.with.files, codes]).toEqual(['compose.yaml,docker-bake.hcl', []]);
});

test('a bake file with no default group gets a warning', async () => {
  const { findings } = await initIn({ 'docker-bake.hcl': 'variable "A" { default = 1 }\ntarget "a" {}' });
  expect(findings).toMatchObject([{ code: 'init-guessed', fix: expect.stringContaining('targets:') }]);
});

test.each([
  ['trunk', { '.git/HEAD': 'ref: refs/heads/trunk\n' }],
  ['1.x/a]#"b"', { '.git/HEAD': 'ref: refs/heads/1.x/a]#"b"\n' }],
  ['main', { '.git/HEAD': 'ref: refs/heads/topic\n', '.git/refs/heads/main': '' }],
  ['master', { '.git/HEAD': 'ref: refs/heads/topic\n', '.git/packed-refs': '1a2b refs/heads/master\n' }],
  ['dev', { '.git': 'gitdir: first/worktrees/a\n', 'first/refs/remotes/origin/HEAD': 'ref: refs/remotes/origin/dev' }],
  ['main', { '.git/HEAD': 'ref: refs/heads/.invalid\n' }],
])('the workflow publishes from %s, given %j', async (branch, files) => {
  expect(parse((await initIn(files)).read(WORKFLOW)).on.push.branches).toEqual([branch]);
});

test('the native workflow calls the reusable one, at the same commit as the Action', async () => {
  const { read } = await initIn({}, { workflow: 'native', action: 'me/fork@1a2b' });
  expect(parse(read(WORKFLOW)).jobs.image.uses).toBe('me/fork/.github/workflows/build.yml@1a2b');
});

test("a branch's name is no pattern", async () => {
  const { read } = await initIn({ '.git/refs/remotes/origin/HEAD': "ref: refs/remotes/origin/!c++'s\n" });
  expect(parse(read(WORKFLOW)).on.push.branches).toEqual([String.raw`\!c\+\+'s`]);
});

test('an unknown project gets the minimal template and a notice', async () => {
  expect(await initIn({ 'pom.xml': '' })).toMatchObject({ template: 'minimal', codes: ['init-project-unknown'] });
});

test('a lock file that npm does not read gets a warning', async () => {
  const { codes } = await initIn({ 'package.json': '{"main":"a.js"}', 'pnpm-lock.yaml': '' });
  expect(codes).toEqual(['init-lock-file-unused']);
});

test.each([
  ['a byte-order mark and CRLF', Buffer.from('\uFEFF{\r\n"main": "a.js"\r\n}')],
  ['UTF-16', Buffer.from('\uFEFF{"main": "a.js"}', 'utf16le')],
])('a package.json with %s is read', async (_, bytes) => {
  expect((await initIn({ 'package.json': bytes })).read('Dockerfile')).toContain('CMD ["node", "a.js"]');
});

test('a name that is not plain stays out of the Dockerfile', async () => {
  const { read, codes } = await initIn({ 'Cargo.toml': '[[bin]]\nname = "a; b"' });
  expect(read('Dockerfile')).not.toContain('a; b');
  expect(codes).toEqual(['init-guessed']);
});

test.each([
  ['a damaged manifest', { 'package.json': '{' }, {}, 'init-manifest-invalid'],
  ['an unknown platform', { 'go.mod': '' }, { platforms: ['arm46'] }, 'platform-invalid'],
  ['a malformed Action', { 'go.mod': '' }, { action: 'a/b@v1\n  run: x' }, 'init-action-invalid'],
  ['a file that exists', { 'go.mod': '', [WORKFLOW]: 'mine' }, {}, 'init-files-exist'],
])('%s exits 2 before anything is written', async (_, files, request, code) => {
  const { exitCode, codes, cwd } = await initIn(files, request);
  expect({ exitCode, codes }).toEqual({ exitCode: 2, codes: [code] });
  expect(existsSync(join(cwd, 'Dockerfile'))).toBe(false);
});

test('files that exist can be kept while the rest are written', async () => {
  const { files, read } = await initIn({ Dockerfile: 'mine' }, { whenPresent: 'keep' });
  expect(files.map(({ outcome }) => outcome)).toEqual(['kept', 'created', 'created']);
  expect(read('Dockerfile')).toBe('mine');
});

test('overwriting replaces a link, and leaves its target alone', async () => {
  const cwd = directoryWith({ shared: 'mine' });
  symlinkSync('shared', join(cwd, 'Dockerfile'));
  const { read } = await initIn(cwd, { whenPresent: 'replace' });
  expect(read('Dockerfile')).toContain('FROM busybox');
  expect(read('shared')).toBe('mine');
});

test('a path that cannot be written is named, with the files that were', async () => {
  const { codes, files } = await initIn({ '.github': 'a file' }, { template: 'minimal' });
  expect(codes).toEqual(['init-unwritable']);
  expect(files.map(({ path }) => path)).toEqual(['Dockerfile', '.dockerignore']);
});

test('the workflow has a placeholder for the Action, and the default platforms, unless others are given', async () => {
  // With no git on PATH, even a clone of this project cannot say where it came from.
  const cwd = directoryWith();
  const { findings } = await init({ template: 'minimal' }, { cwd, env: { PATH: cwd } });
  expect(findings).toMatchObject([{ code: 'init-action-unknown', severity: 'warning' }]);
  const usual = readFileSync(join(cwd, WORKFLOW), 'utf8');
  expect(usual).toContain(`uses: ${ACTION_PLACEHOLDER}\n`);
  expect(usual).toContain('platforms: linux/amd64,linux/arm64\n');

  const origin = { '.git/refs/remotes/origin/HEAD': 'ref: refs/remotes/origin/trunk\n' };
  const chosen = (await initIn(origin, { action: 'me/fork@1a2b', platforms: ['x64 armhf'] })).read(WORKFLOW);
  expect(chosen).toContain('uses: me/fork@1a2b\n');
  expect(chosen).toContain('platforms: linux/amd64,linux/arm/v7\n');
  expect(chosen).toContain("branches: ['trunk']");
});

test('the workflow can be left out', async () => {
  expect(readdirSync((await initIn({}, { workflow: 'none' })).cwd).sort()).toEqual(['.dockerignore', 'Dockerfile']);
});

test('a workflow below the top of the repository gets a warning', async () => {
  const { findings } = await initIn({ '.git/HEAD': '' }, { template: 'minimal', directory: 'services/api' });
  expect(findings).toMatchObject([{ code: 'init-workflow-misplaced', fix: expect.stringContaining('services/api') }]);
});
