import { parse } from 'smol-toml';
import { guessed, isPlainName, type Fitting, type Project } from './project.ts';

interface CargoManifest {
  package: { name?: string; 'default-run'?: string };
  bin: { name?: string }[];
}

export async function fitRust(project: Project): Promise<Fitting> {
  const manifest = await project.parse<CargoManifest>('Cargo.toml', parse);
  const binary = [
    manifest.package?.['default-run'],
    manifest.bin?.[0]?.name,
    project.has('src/main.rs') && manifest.package?.name,
    ...(await project.list('src/bin')).map((name) => name.replace(/\.rs$/, '')),
  ].find(isPlainName);
  return {
    dockerfile: 'rust',
    values: { BINARY: binary ?? 'app' },
    ignored: ['/target'],
    findings: binary ? [] : [guessed('which binary to build', 'one named "app"')],
  };
}
