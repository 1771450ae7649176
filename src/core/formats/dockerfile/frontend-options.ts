import type { Environment } from '../../runtime/runtime.ts';
import { familiarName } from '../oci/reference.ts';
import { formatPlatform, type Platform } from '../platform/platform.ts';
import type { Origin } from './stage.ts';
import { splitAssignment } from './words.ts';

/** The buildx options that change what a Dockerfile means. */
export interface DockerfileOptions {
  target?: string;
  buildArgs?: readonly string[];
  buildContexts?: readonly string[];
}

export interface FrontendOptions {
  finalStage?: string;
  buildArgs: ReadonlyMap<string, string>;
  contexts: ReadonlyMap<string, string>;
}

/** As in buildx, a build argument with no value takes the environment's, if that has one. */
export function readFrontendOptions(options: DockerfileOptions, env: Environment): FrontendOptions {
  const buildArgs = new Map<string, string>();
  for (const { name, value = env[name] } of (options.buildArgs ?? []).map(splitAssignment)) {
    if (value !== undefined) buildArgs.set(name, value);
  }
  const contexts = (options.buildContexts ?? []).map(splitAssignment);
  return {
    finalStage: options.target || undefined,
    buildArgs,
    contexts: new Map(contexts.map(({ name, value = '' }) => [familiarName(name), value])),
  };
}

/** What `--build-context` puts in the place of a stage or an image. */
export function namedContext({ contexts }: FrontendOptions, name: string, platform: Platform): Origin | undefined {
  const key = familiarName(name);
  const value = contexts.get(`${key}::${formatPlatform(platform)}`) ?? contexts.get(key);
  if (value === undefined) return undefined;
  const [, reference] = /^docker-image:\/\/(.*)$/.exec(value) ?? [];
  if (reference) return reference === 'scratch' ? { kind: 'scratch' } : { kind: 'image', reference };
  return { kind: 'context', isImage: /^(oci-layout:\/\/|target:)/.test(value) };
}
