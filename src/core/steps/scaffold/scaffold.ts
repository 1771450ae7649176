import { COMPOSE_FILES, parseCompose, type ComposeFile } from '../../formats/compose.ts';
import { notice } from '../../runtime/finding.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { fitGo } from './languages/go.ts';
import { fitNode, fitStatic, isSite } from './languages/javascript.ts';
import { openProject, type Fitting, type Project } from './languages/project.ts';
import { fitPython } from './languages/python.ts';
import { fitRust } from './languages/rust.ts';
import type { Template } from './names.ts';
import { renderTemplate } from './templates.ts';
import { draftWorkflow, type WorkflowRequest } from './workflow.ts';
import type { Draft } from './write.ts';

export type { Template, Workflow } from './names.ts';
export { writeFiles, type WhenPresent, type WrittenFile } from './write.ts';

const FITTERS: Record<Template, (project: Project) => Promise<Fitting>> = {
  go: fitGo,
  rust: fitRust,
  node: fitNode,
  python: fitPython,
  static: fitStatic,
  minimal: () => Promise.resolve({ dockerfile: 'minimal', values: {}, ignored: [], findings: [] }),
};

const BAKE_FILES = ['docker-bake.json', 'docker-bake.hcl'];

const UNKNOWN_PROJECT = notice({
  code: 'init-project-unknown',
  message: 'No Go, Rust, Python or Node project and no site was found here, so the template is the minimal one.',
  fix: 'To choose another, name it: `multiarch-build init go --force`.',
});

/** The files that `init` would write in the project at `root`. */
export async function draftFiles(
  runtime: Runtime,
  root: string,
  request: WorkflowRequest & { template?: Template },
): Promise<{ template?: Template; drafts: Draft[] }> {
  const project = openProject(root);
  // A project that describes its images has their Dockerfiles too.
  const definition = request.template || request.workflow === 'none' ? undefined : await findDefinition(project);
  if (definition) return { drafts: [await draftWorkflow(runtime, project, { ...request, definition })] };

  const detected = request.template ?? (await detectTemplate(project));
  const template = detected ?? 'minimal';
  const { dockerfile, values, ignored, findings } = await FITTERS[template](project);
  const drafts = [
    {
      path: 'Dockerfile',
      text: await renderTemplate(`dockerfiles/${dockerfile}.Dockerfile`, values),
      findings: detected ? findings : [UNKNOWN_PROJECT],
    },
    {
      path: '.dockerignore',
      text: (await renderTemplate('dockerignore')) + ignored.map((line) => `${line}\n`).join(''),
      findings: [],
    },
    ...(request.workflow === 'none' ? [] : [await draftWorkflow(runtime, project, request)]),
  ];
  return { template, drafts };
}

/** The files that `bake` would lay over one another here. A compose file must build something: many only start a database. */
async function findDefinition(project: Project): Promise<string[] | undefined> {
  const found = [];
  for (const name of COMPOSE_FILES.filter(project.has)) {
    const { services } = await project.parse<ComposeFile>(name, parseCompose);
    if (Object.values(services ?? {}).some((service) => service?.build)) found.push(name);
  }
  found.push(...BAKE_FILES.filter(project.has));
  return found.length > 0 ? found : undefined;
}

/** JavaScript comes last: projects in every language keep a package.json for their tools. */
async function detectTemplate(project: Project): Promise<Template | undefined> {
  if (project.has('go.mod')) return 'go';
  if (project.has('Cargo.toml')) return 'rust';
  if (['pyproject.toml', 'requirements.txt', 'setup.py'].some(project.has)) return 'python';
  if (await isSite(project)) return 'static';
  return project.has('package.json') ? 'node' : undefined;
}
