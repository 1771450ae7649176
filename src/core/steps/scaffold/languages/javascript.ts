import { warning, type Finding } from '../../../runtime/finding.ts';
import { execForm, guessed, type Fitting, type Project } from './project.ts';
import { buildsSite, findOutput } from './site.ts';

interface PackageManifest {
  main: string;
  scripts: Record<string, string | undefined>;
}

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
  const { folder, isKnown } = await findOutput(project, scripts);
  return {
    dockerfile: 'static',
    values: { INSTALL: installCommand(project), OUTPUT: folder },
    ignored: ['**/node_modules', `/${folder}`],
    findings: [...(isKnown ? [] : [guessed('where the site is written', `${folder}/`)]), ...unusedLockFiles(project)],
  };
}

/** A package is a site if a generator builds it, or it has a page, and no server of its own starts it. */
export async function isSite(project: Project): Promise<boolean> {
  if (!project.has('package.json')) return pagesOf(project) !== undefined;
  const { scripts } = await readManifest(project);
  if (/\b(node|tsx)\b/.test(scripts?.start ?? '')) return false;
  return buildsSite(scripts ?? {}) || (project.has('index.html') && !scripts?.start);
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
