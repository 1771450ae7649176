import { symlinkSync, mkdirSync } from 'node:fs';
import { execa } from 'execa';
import { checkout, cli, cliJson } from './cli.js';
import { directoryWith } from './files.js';
import { docker, removeHandlers } from './lab.js';

export const EXAMPLE = `${checkout}examples/seven-platforms`;

/** Builds a Dockerfile, given as text, with `--json`. */
export function buildText(dockerfile, args, options) {
  return cliJson(['build', directoryWith({ Dockerfile: dockerfile }), ...args], options);
}

/** No handlers, and no builder of ours. */
export async function makeHostBare() {
  await cli(['clean']);
  removeHandlers();
}

/** An environment whose Docker client finds Debian's buildx 0.13 first. */
export function withOldBuildx() {
  const DOCKER_CONFIG = directoryWith();
  mkdirSync(`${DOCKER_CONFIG}/cli-plugins`);
  symlinkSync('/usr/libexec/docker/cli-plugins/docker-buildx', `${DOCKER_CONFIG}/cli-plugins/docker-buildx`);
  return { DOCKER_CONFIG };
}

/** The classic image store holds one platform for each name, so the image is pulled anew and removed after. */
export async function runImage(image, platform, ...command) {
  const output = await docker('run', '--rm', '--quiet', '--pull', 'always', '--platform', platform, image, ...command);
  await docker('rmi', image);
  return output;
}

export function builderContainerId(name = 'multiarch-build') {
  return docker('inspect', '--format', '{{.Id}}', `buildx_buildkit_${name}0`);
}

/** Resolves once a running command has printed something that matches. */
export function printed(child, pattern) {
  return new Promise((resolve, reject) => {
    let seen = '';
    child.stderr.on('data', (chunk) => pattern.test((seen += chunk)) && resolve());
    child.on('close', () => reject(new Error(`It ended without printing ${pattern}:\n${seen}`)));
  });
}

export async function commandLines() {
  return (await execa('ps', ['-eww', '-o', 'args='])).stdout;
}

/** The platforms of an index, without its attestations. */
export function platformsIn({ manifests }) {
  return manifests
    .map(({ platform: { os, architecture, variant } }) => [os, architecture, variant].filter(Boolean).join('/'))
    .filter((platform) => platform !== 'unknown/unknown');
}
