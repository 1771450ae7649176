import { fitGo } from './languages/go.ts';
import { fitNode, fitStatic, isSite } from './languages/javascript.ts';
import type { Fitting, Project } from './languages/project.ts';
import { fitPython } from './languages/python.ts';
import { fitRust } from './languages/rust.ts';
import type { Template } from './names.ts';

export const FITTERS: Record<Template, (project: Project) => Promise<Fitting>> = {
  go: fitGo,
  rust: fitRust,
  node: fitNode,
  python: fitPython,
  static: fitStatic,
  minimal: () => Promise.resolve({ dockerfile: 'minimal', values: {}, ignored: [], findings: [] }),
};

/** JavaScript comes last: projects in every language keep a package.json for their tools. */
export async function detectTemplate(project: Project): Promise<Template | undefined> {
  if (project.has('go.mod')) return 'go';
  if (project.has('Cargo.toml')) return 'rust';
  if (['pyproject.toml', 'requirements.txt', 'setup.py'].some(project.has)) return 'python';
  if (await isSite(project)) return 'static';
  return project.has('package.json') ? 'node' : undefined;
}

/** The remote's default branch, where the clone has recorded one. */
export async function detectBranch(project: Project): Promise<string> {
  const remote = /^ref: refs\/remotes\/origin\/(\S+)/.exec(await project.read('.git/refs/remotes/origin/HEAD'));
  return remote?.[1] ?? ((await project.read('.git/HEAD')).trim() === 'ref: refs/heads/master' ? 'master' : 'main');
}
