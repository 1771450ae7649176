import { parse } from 'smol-toml';
import { execForm, guessed, type Fitting, type Project } from './project.ts';

interface PyProject {
  'build-system': unknown;
  project: { scripts?: Record<string, string> };
}

const PRINT_DEPENDENCIES =
  'import sys, tomllib; print(*tomllib.load(sys.stdin.buffer)["project"].get("dependencies", []), sep="\\n")';

/** Each way of declaring dependencies, as the instructions that turn it into a requirements.txt. */
const REQUIREMENTS = {
  listed: 'COPY requirements*.txt ./',
  package: 'COPY . .\nRUN echo . >requirements.txt',
  application: `COPY pyproject.toml ./\nRUN python -c '${PRINT_DEPENDENCIES}' \\\n    <pyproject.toml >requirements.txt`,
  none: 'COPY requirements*.txt ./\nRUN touch requirements.txt',
};

export async function fitPython(project: Project): Promise<Fitting> {
  const manifest = await project.parse<PyProject>('pyproject.toml', parse);
  const kind = kindOf(project, manifest);
  const [script] = kind === 'package' ? Object.keys(manifest.project?.scripts ?? {}) : [];
  const command = script ? [script] : await findProgram(project);
  return {
    dockerfile: 'python',
    values: { REQUIREMENTS: REQUIREMENTS[kind], COMMAND: execForm(command ?? ['python', 'main.py']) },
    ignored: ['**/.env.*', '**/__pycache__', '**/.venv', '/venv'],
    findings: command ? [] : [guessed('how it is started', '`python main.py`')],
  };
}

function kindOf(project: Project, manifest: Partial<PyProject>): keyof typeof REQUIREMENTS {
  if (project.has('requirements.txt')) return 'listed';
  if (manifest['build-system'] || project.has('setup.py')) return 'package';
  return manifest.project ? 'application' : 'none';
}

async function findProgram(project: Project): Promise<string[] | undefined> {
  const file = ['main.py', 'app.py', 'server.py', '__main__.py'].find(project.has);
  if (file) return ['python', file];
  const module = (await project.list('.')).find((name) => project.has(`${name}/__main__.py`));
  return module ? ['python', '-m', module] : undefined;
}
