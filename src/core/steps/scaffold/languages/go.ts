import { guessed, isPlainName, type Fitting, type Project } from './project.ts';

export async function fitGo(project: Project): Promise<Fitting> {
  const programs = await findPrograms(project);
  const moduleName = /^module\s+\S*?([^/\s]+)(\/v\d+)?\s*$/m.exec(await project.read('go.mod'))?.[1];
  const evident =
    programs.length === 1 ? programs[0] : programs.find((path) => path === '.' || path === `./cmd/${moduleName}`);
  const chosen = evident ?? programs[0] ?? '.';
  return {
    dockerfile: 'go',
    values: { PACKAGE: chosen },
    ignored: ['/bin'],
    findings: evident ? [] : [guessed('which package is the program', `"${chosen}"`)],
  };
}

async function findPrograms(project: Project): Promise<string[]> {
  const directories = ['.', './cmd', ...(await project.list('cmd')).filter(isPlainName).map((name) => `./cmd/${name}`)];
  const found = await Promise.all(directories.map(async (path) => ((await isProgram(project, path)) ? [path] : [])));
  return found.flat();
}

async function isProgram(project: Project, directory: string): Promise<boolean> {
  const names = (await project.list(directory)).filter((name) => /(?<!_test)\.go$/.test(name));
  const sources = await Promise.all(names.map((name) => project.read(`${directory}/${name}`).catch(() => '')));
  // A library may keep a generator beside it, which a build constraint leaves out.
  return sources.some((source) => /^package main\b/m.test(source) && !/^\/\/go:build (ignore|tools)\b/m.test(source));
}
