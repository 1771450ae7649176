import { isAbsolute, join, posix } from 'node:path';
import { Readable } from 'node:stream';
import { isRemote, parseGitAddress } from '../../clients/git/address.ts';
import { formatAttributes, parseAttributes } from '../../formats/buildx/attributes.ts';
import { flagValues, optionsOfBakeTarget, type BakeTarget } from '../../formats/buildx/bake-file.ts';
import { usageFailure } from '../../runtime/failure.ts';
import type { Environment } from '../../runtime/runtime.ts';
import { isPushed, parseOutput } from '../request/destinations.ts';
import { MAY_DELETE } from '../request/local-output.ts';
import type { NamedTargetRequest, TargetRequest } from '../request/request.ts';
import type { Definition } from './definition.ts';
import type { BakeRequest } from './request.ts';

const LOCAL = 'cwd://';

/** Each target of a definition, as `build` would be asked for it. */
export function requestsOf(definition: Definition, request: BakeRequest, env: Environment): NamedTargetRequest[] {
  const { source, stdout, part } = request;
  return Object.entries(definition.targets).map(([name, target]) => {
    const options = optionsOfBakeTarget(target);
    const outputs = flagValues(target.output);
    const call = target.call === 'build' ? undefined : target.call;
    // A check, a test, or a base that only other targets use.
    const cacheOnly = !!call || (outputs.length > 0 && outputs.every((output) => output === 'type=cacheonly'));
    const context = contextOf(target, definition.hasBareSubdirectories ? source : undefined);
    const contexts = Object.entries(target.contexts ?? {}).map(([key, path]) => `${key}=${inSource(path, source)}`);
    return {
      ...options,
      ...dockerfileOf(target, context),
      ...{ name, context, cacheOnly, stdout, targetCall: call },
      attests: withDefault(
        options.attests!,
        cacheOnly || outputs.some(lacksAttestations) ? undefined : request.defaultProvenance,
      ),
      allow: [
        ...(options.allow ?? []),
        ...(outputs.some((output) => parseOutput(output).mode === 'delete') ? [MAY_DELETE] : []),
      ],
      buildContexts: contexts,
      secrets: [...overridden(options.secrets!, request.secrets), ...gitSecrets(source, env)],
      platforms: request.platforms?.length ? request.platforms : target.platforms?.length ? target.platforms : 'native',
      tags: target.tags,
      outputs: cacheOnly ? [] : outputs,
      part: isPushed({ outputs }) && !cacheOnly ? part : undefined,
      targetPlatforms: definition.ownPlatforms?.[name],
      // Acceleration is safe only where the result is verified.
      accelerate: request.accelerate && !cacheOnly,
    };
  });
}

/** As opposed to plain files, or nothing but cache. */
export function makesImage({ outputs = [], cacheOnly }: NamedTargetRequest): boolean {
  const isFiles =
    outputs.length > 0 && outputs.map(parseOutput).every(({ type }) => type === 'local' || type === 'tar');
  return !cacheOnly && !isFiles;
}

function overridden(own: readonly string[], given: readonly string[] = []): string[] {
  const idOf = (secret: string): string | undefined => parseAttributes('--secret', secret).id;
  return [...own.filter((secret) => !given.map(idOf).includes(idOf(secret))), ...given];
}

function withDefault(attests: string[], provenance?: string): string[] {
  return provenance && !attests.some((each) => each.includes('type=provenance')) ? [provenance, ...attests] : attests;
}

// Docker's classic image store cannot hold them, and among plain files they would be one more.
function lacksAttestations(output: string): boolean {
  return /^(docker|local|tar)$/.test(parseOutput(output).type!);
}

/** buildx has already resolved a context, and taken `cwd://` off it. */
function contextOf({ context = '.' }: BakeTarget, source?: string): string {
  return context === '.' || isAbsolute(context) ? context : inSource(context, source);
}

function dockerfileOf(target: BakeTarget, context: string): Pick<TargetRequest, 'file' | 'stdin'> {
  const { dockerfile = 'Dockerfile', 'dockerfile-inline': inline } = target;
  if (inline) return { file: '-', stdin: Readable.from([Buffer.from(inline)]) };
  if (dockerfile.startsWith(LOCAL)) return { file: join('.', dockerfile.slice(LOCAL.length)) };
  return { file: isAbsolute(dockerfile) || !isPath(context) ? dockerfile : join(context, dockerfile) };
}

/** As opposed to an address, or to `target:NAME`, `docker-image://NAME` and their kind. */
function isPath(context: string): boolean {
  return !isRemote(context) && !/^[a-z][a-z-]+:/.test(context);
}

/** The paths of a remote definition are folders of its source. */
function inSource(path: string, source?: string): string {
  if (path.startsWith(LOCAL)) return path.slice(LOCAL.length) || '.';
  if (!source || !isPath(path)) return path;
  if (posix.join(path, '.') === '.') return source;
  const address = parseGitAddress(source);
  if (!address) {
    throw usageFailure({
      code: 'bake-invalid',
      message: `The context ${path} is a folder inside an archive, which cannot be built on its own.`,
      fix: 'Unpack the archive, and run `multiarch-build bake` in it.',
    });
  }
  const folder = posix.join(address.subdirectory, path);
  if (address.query.size === 0) return `${address.remote}#${address.ref ?? ''}:${folder}`;
  address.query.set('subdir', folder);
  return `${address.remote}?${address.query.toString()}${/#[^:]+/.exec(source)?.[0] ?? ''}`;
}

/** buildx lends the credentials of a remote definition to the contexts on the same host. */
function gitSecrets(source: string | undefined, env: Environment): string[] {
  if (!source || !URL.canParse(source)) return [];
  return ['GIT_AUTH_TOKEN', 'GIT_AUTH_HEADER']
    .filter((name) => env[`BUILDX_BAKE_${name}`])
    .map((name) => formatAttributes({ id: `${name}.${new URL(source).host}`, env: `BUILDX_BAKE_${name}` }));
}
