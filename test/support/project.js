import { execa } from 'execa';
import { cliJson } from './cli.js';
import { directoryWith } from './files.js';
import { manifestOf } from './lab.js';

/** Runs `bake --json` in a folder, or in a new one that holds these files. */
export function bakeIn(files, args, options) {
  return cliJson(['bake', ...args], { cwd: typeof files === 'string' ? files : directoryWith(files), ...options });
}

/** A Git repository on `main` with these files in its one commit. */
export async function repositoryWith(files) {
  const cwd = directoryWith(files);
  const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com'];
  const git = async (...args) => (await execa('git', [...identity, ...args], { cwd })).stdout;
  await git('init', '--initial-branch=main');
  await git('add', '.');
  await git('commit', '--message', 'First');
  return { cwd, git };
}

/** The words of the command that a failed run prints for finishing. */
export function finishingCommand({ findings }) {
  const { fix } = findings.find(({ code }) => code === 'publish-incomplete');
  return /`multiarch-build (.*)`/.exec(fix)[1].split(' ');
}

export async function tagsOf(repository) {
  const { tags } = await (await fetch(apiOf(repository, 'tags/list'))).json();
  return (tags ?? []).sort();
}

/** The config of an image's first platform. */
export async function configOf(reference) {
  const repository = reference.replace(/:[^:/]+$/, '');
  const top = await manifestOf(reference);
  const { config } = top.manifests ? await manifestOf(`${repository}@${top.manifests[0].digest}`) : top;
  return (await (await fetch(apiOf(repository, `blobs/${config.digest}`))).json()).config;
}

/** The text of an image's last attestation. */
export async function attestationOf(reference) {
  const repository = reference.replace(/:[^:/]+$/, '');
  const { layers } = await manifestOf(`${repository}@${(await manifestOf(reference)).manifests.at(-1).digest}`);
  return (await fetch(apiOf(repository, `blobs/${layers[0].digest}`))).text();
}

function apiOf(repository, path) {
  return `http://localhost:5000/v2/${repository.replace(/^[^/]+\//, '')}/${path}`;
}
