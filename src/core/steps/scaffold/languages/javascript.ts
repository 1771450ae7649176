import { warning, type Finding } from '../../../runtime/finding.ts';
import { execForm, guessed, isPlainName, type Fitting, type Project } from './project.ts';

interface PackageManifest {
  main: string;
  scripts: { start?: string; build?: string };
}

/** Programs that build a site, and the folder that each writes. */
const GENERATORS = Object.entries({
  'vite build': 'dist',
  'astro build': 'dist',
  'parcel build': 'dist',
  'vue-cli-service build': 'dist',
  'react-scripts build': 'build',
  'docusaurus build': 'build',
  'gatsby build': 'public',
  eleventy: '_site',
});

const OUTPUT_FLAG = /\s(?:--outDir|--out-dir|--dist-dir|--dest|--output)[= ]+(\S+)/;
const SETTINGS_FILE = /^((vite|astro|vue|eleventy)\.config|\.eleventy)\.[cm]?[jt]s$/;
/** A value that is computed is matched as empty. Eleventy's is `dir: { output }`; Astro and Rollup use that key otherwise. */
const OUTPUT_SETTING = /\b(?:outDir|outputDir|dir\s*:\s*\{[^}]*\boutput)\s*:\s*((?:'[^']*'|"[^"]*")(?=\s*[,}])|)/;

export async function fitNode(project: Project): Promise<Fitting> {
  const command = startCommand(project, await readManifest(project));
  return {
    dockerfile: 'node',
    values: { INSTALL: installCommand(project), COMMAND: execForm(command ?? ['node', 'index.js']) },
    ignored: ['**/.env.*', '**/node_modules', '.npmrc'],
    findings: [...(command ? [] : [guessed('how it is started', '`node index.js`')]), ...unusedLockFiles(project)],
  };
}

export async function fitStatic(project: Project): Promise<Fitting> {
  const { scripts } = await readManifest(project);
  if (!scripts?.build) return fitPlainSite(project);
  const output = await findOutput(project, scripts.build);
  return {
    dockerfile: 'static',
    values: { INSTALL: installCommand(project), OUTPUT: output ?? 'dist' },
    ignored: ['**/node_modules', `/${output ?? 'dist'}`],
    findings: [...(output ? [] : [guessed('where the site is written', 'dist/')]), ...unusedLockFiles(project)],
  };
}

/** A package is a site if a generator builds it, or it has a page, and no server of its own starts it. */
export async function isSite(project: Project): Promise<boolean> {
  if (!project.has('package.json')) return pagesOf(project) !== undefined;
  const { scripts } = await readManifest(project);
  if (/\b(node|tsx)\b/.test(scripts?.start ?? '')) return false;
  return outputOf(scripts?.build) !== undefined || (project.has('index.html') && !scripts?.start);
}

function fitPlainSite(project: Project): Fitting {
  const pages = pagesOf(project);
  return {
    dockerfile: 'static-plain',
    values: { OUTPUT: pages ?? '.' },
    ignored: ['**/.env.*', '**/node_modules', '.npmrc'],
    findings: pages ? [] : [guessed('where its index.html is', 'this directory')],
  };
}

function readManifest(project: Project): Promise<Partial<PackageManifest>> {
  return project.parse<PackageManifest>('package.json', JSON.parse);
}

function outputOf(buildScript = ''): string | undefined {
  return GENERATORS.find(([command]) => buildScript.includes(command))?.[1];
}

/** The folder that the script or the generator's settings name, or else the generator's usual one. */
async function findOutput(project: Project, buildScript: string): Promise<string | undefined> {
  const settings = (await project.list('.')).filter((name) => SETTINGS_FILE.test(name));
  const text = (await Promise.all(settings.map(project.read))).join('\n').replace(/^\s*\/\/.*/gm, '');
  const start = Math.max(0, ...GENERATORS.map(([command]) => buildScript.indexOf(command)));
  const [command = ''] = buildScript.slice(start).split(/[;&|]/);
  // Either makes the output relative to another folder.
  if (/\broot\s*:/.test(text) || /^vite build +[\w.]/.test(command)) return undefined;
  const named = OUTPUT_FLAG.exec(command) ?? /\bBUILD_PATH=(\S+)/.exec(buildScript) ?? OUTPUT_SETTING.exec(text);
  if (!named) return outputOf(buildScript);
  const path = named[1]!.replace(/^(['"])(.*)\1$/, '$2').replace(/^\.\/|\/$/g, '');
  return path.split('/').every((name) => isPlainName(name.replace(/^\./, ''))) ? path : undefined;
}

function pagesOf(project: Project): string | undefined {
  return ['.', 'public', 'site', 'www'].find((directory) => project.has(`${directory}/index.html`));
}

function startCommand(project: Project, { scripts, main }: Partial<PackageManifest>): string[] | undefined {
  // Without npm in between, the program itself gets the signal that stops the container.
  if (scripts?.start) return /^node( [\w./=-]+)+$/.test(scripts.start) ? scripts.start.split(' ') : ['npm', 'start'];
  const file = main ?? ['server.js', 'index.js', 'app.js', 'main.js'].find(project.has);
  return file ? ['node', file] : undefined;
}

function installCommand(project: Project): string {
  return ['package-lock.json', 'npm-shrinkwrap.json'].some(project.has) ? 'ci' : 'install';
}

function unusedLockFiles(project: Project): Finding[] {
  return ['pnpm-lock.yaml', 'yarn.lock', 'bun.lock', 'bun.lockb'].filter(project.has).map((file) =>
    warning({
      code: 'init-lock-file-unused',
      message: `The Dockerfile installs with npm, so it will not keep to the versions in ${file}.`,
      fix: `Copy ${file} in the Dockerfile, and replace its npm commands with your package manager's.`,
    }),
  );
}
