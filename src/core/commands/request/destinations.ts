import { resolve } from 'node:path';
import { isSwitchedOn, parseAttributes, type Attributes } from '../../formats/buildx/attributes.ts';
import { formatReference, repositoriesOf, type Reference } from '../../formats/oci/reference.ts';
import { usageFailure } from '../../runtime/failure.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { Destinations, FileOutput, ImageTarget } from '../../steps/target.ts';
import { checkLocalOutput } from './local-output.ts';
import { parseRelease } from './release.ts';
import type { NamedTargetRequest, TargetRequest } from './request.ts';
import { parseTags } from './tags.ts';

const OUTPUT_TYPES = ['image', 'registry', 'oci', 'docker', 'local', 'tar', 'cacheonly'];

export function parseDestinations(runtime: Runtime, request: NamedTargetRequest): Destinations {
  const tags = parseTags(runtime, request.tags ?? []);
  // As in buildx, --tag wins over an output's own names.
  const namesOf = (outputs: Attributes[]): Reference[] =>
    tags.length > 0
      ? tags
      : parseTags(
          runtime,
          outputs.flatMap(({ name }) => name?.split(',') ?? []),
        );
  const outputs = (request.outputs ?? []).map(parseOutput);

  const pushes = outputs.filter((output) => isPush(output) || (request.push && output.type === 'image'));
  const loads = outputs.filter(({ type, dest }) => type === 'docker' && !dest);
  const files = outputs
    .filter((output) => /^(oci|docker|local|tar)$/.test(output.type ?? '') && !loads.includes(output))
    .map((output) => fileOutput(runtime, output, request, tags));
  for (const file of files.filter(({ type }) => type === 'local')) checkLocalOutput(runtime, file, request.allow);

  const destinations = {
    push: request.push || pushes.length > 0 ? pushDestination(request, pushes, namesOf(pushes)) : undefined,
    load: request.load || loads.length > 0 ? { tags: namesOf(loads), context: loads[0]?.context } : undefined,
    files,
    stdout: request.stdout,
    part: request.part,
    targetPlatforms: request.targetPlatforms,
    metadataFile: request.metadataFile,
    iidfile: request.iidfile,
  };
  if (request.part && !destinations.push) {
    throw invalid('A part is a record of a pushed image, but nothing is pushed.', 'Add `--push` and `-t REPOSITORY`.');
  }
  return destinations;
}

/** A folder can take the output of several targets. A file would be left with the last one's alone. */
export function rejectSharedArchives(targets: readonly ImageTarget[]): void {
  const owners = new Map<string, string | undefined>();
  for (const { name, destinations } of targets) {
    for (const { dest } of destinations.files.filter(
      (file) => !file.isDirectory && file.dest !== '-' && !file.dest.startsWith('/dev/'),
    )) {
      if (owners.has(dest) && owners.get(dest) !== name) {
        throw invalid(
          `The targets ${owners.get(dest)} and ${name} would both write ${dest}.`,
          'Give each its own file, or write them into one OCI layout with `type=oci,tar=false,dest=FOLDER`.',
        );
      }
      owners.set(dest, name);
    }
  }
}

/** Whether `push` or any of the outputs sends the image to a registry. */
export function isPushed({ push, outputs = [] }: TargetRequest): boolean {
  return Boolean(push) || outputs.map(parseOutput).some(isPush);
}

function isPush({ type, push }: Attributes): boolean {
  return type === 'registry' || (type === 'image' && isSwitchedOn(push));
}

export function parseOutput(text: string): Attributes {
  if (text === '-') return { type: 'tar', dest: '-' };
  if (!/^type=|[,"]/.test(text)) return { type: 'local', dest: text };
  const output = parseAttributes('--output', text);
  if (!OUTPUT_TYPES.includes(output.type ?? '')) {
    throw invalid(`The output "${text}" has no known type.`, `Give it type= one of ${OUTPUT_TYPES.join(', ')}.`);
  }
  // BuildKit would read this by rules of its own, and might push where we thought it would not.
  if (output.push !== undefined && !/^(|[01tf]|true|false)$/i.test(output.push)) {
    throw invalid(`The output "${text}" has push=${output.push}.`, 'Write push=true or push=false.');
  }
  return output;
}

function pushDestination(request: NamedTargetRequest, outputs: Attributes[], names: Reference[]): Destinations['push'] {
  if (names.length === 0) {
    throw usageFailure({
      code: 'tag-missing',
      message: 'There is nowhere to push to: no tag was given.',
      fix: request.name
        ? `Give it \`tags\` or an \`image\` in its file, or add \`--set ${request.name}.tags=NAME\`.`
        : 'Add `-t REGISTRY/NAME:TAG`.',
    });
  }
  const attributes = Object.assign({}, ...outputs) as Attributes;
  const tags = isSwitchedOn(attributes['push-by-digest']) ? [] : names;
  return {
    repositories: repositoriesOf(names),
    ...(request.part ? { tags: [], laterTags: tags } : { tags }),
    releases: request.release?.map(parseRelease),
    attributes,
  };
}

function fileOutput(runtime: Runtime, output: Attributes, request: TargetRequest, tags: Reference[]): FileOutput {
  const { type, dest = '-', tar = 'true', ...attributes } = output;
  const isDirectory = type === 'local' || (type !== 'tar' && !isSwitchedOn(tar));
  if (dest === '-' && (isDirectory || !request.stdout)) {
    throw invalid(
      `The ${type} output cannot go to standard output here.`,
      `Name a path: \`-o type=${type},dest=PATH\`.`,
    );
  }
  if (tags.length > 0 && (type === 'oci' || type === 'docker')) {
    attributes.name = tags.map(formatReference).join();
  }
  return {
    type: type as FileOutput['type'],
    dest: dest === '-' ? dest : resolve(runtime.cwd, dest),
    isDirectory,
    attributes,
  };
}

function invalid(message: string, fix: string): Error {
  return usageFailure({ code: 'output-invalid', message, fix });
}
