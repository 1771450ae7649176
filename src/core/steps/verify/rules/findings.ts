import { describeBinary } from '../../../formats/binary/binary.ts';
import { error, warning, type Finding } from '../../../runtime/finding.ts';
import { groupBy } from '../../../runtime/collections.ts';
import { formatCommand } from '../../../runtime/format.ts';
import { countOf } from '../../../runtime/text.ts';
import type { File, FileNode } from '../layers/tree.ts';
import type { LoadFailure } from '../libraries/loader.ts';
import { packageOf } from '../layers/names.ts';
import type { Violation, Role } from './judge.ts';

const MAX_LISTED = 5;
const EXAMPLES = 3;

export interface FindingContext {
  platform: string;
  stepOf: (node: FileNode) => string | undefined;
}

/** Something that does not work on this platform. That may be intended, unless it works on another. */
export interface Comparable {
  /** Names for what is broken that are the same on every platform. */
  keys: string[];
  finding: Finding;
  /** It becomes an error if one of the keys works on another platform. */
  escalates?: boolean;
}

export interface Verdict extends Comparable {
  /** It is reported only if one of the keys works on another platform. */
  isHidden?: boolean;
}

const ONLY_WARN: Role[] = ['prebuild', 'other'];

const ROLES: Record<Role, { code: string; consequence: string }> = {
  started: { code: 'foreign-entrypoint', consequence: '' },
  'on-path': { code: 'foreign-program', consequence: 'It is on PATH.' },
  module: { code: 'foreign-module', consequence: 'It is a native module, with no counterpart for this platform.' },
  package: {
    code: 'foreign-module',
    consequence: 'Its package is for one platform, and has no counterpart for this one.',
  },
  delivered: { code: 'foreign-output', consequence: 'It is part of what the build hands out for this platform.' },
  moved: { code: 'foreign-accelerated', consequence: 'It came from a stage that was moved to the build platform.' },
  'maybe-started': {
    code: 'foreign-entrypoint',
    consequence: 'The start could not be followed to its end, and may run it.',
  },
  'only-content': { code: 'foreign-program', consequence: 'The image has no command, and no program that runs.' },
  prebuild: {
    code: 'addon-missing',
    consequence: 'Its package has no addon for this platform, and reading cannot tell whether it needs one.',
  },
  other: { code: 'foreign-file', consequence: 'Nothing was seen to run it.' },
};

/** One finding for each file, except where a step added many with the same fault, as a wrong base image does. */
export function describeViolations(violations: Violation[], context: FindingContext): Finding[] {
  const groups = groupBy(violations, ({ role, defect, node, path }) =>
    role === 'prebuild' ? packageOf(path) : [role, defect.kind, node.layer].join(),
  );
  return [...groups.values()].flatMap((group) => {
    if (group[0].role === 'prebuild') {
      return describeViolation(group.find(({ binary }) => binary.format === 'ELF') ?? group[0], context);
    }
    // Errors are listed one by one, up to a point, since each must be fixed.
    if (group.length <= (group[0].role === 'other' ? 1 : MAX_LISTED))
      return group.map((violation) => describeViolation(violation, context));
    const first = describeViolation(group[0], context);
    const examples = group.slice(1, 1 + EXAMPLES).map(({ path }) => path);
    const others = `The same goes for ${countOf(group.length - 1, 'more file')} from that layer, such as ${examples.join(', ')}.`;
    return { ...first, message: `${first.message} ${others}` };
  });
}

function describeViolation(violation: Violation, { platform, stepOf }: FindingContext): Finding {
  const { path, named = path, binary, role, starter, node } = violation;
  const file = named === path ? path : `${named} (a link to ${path})`;
  const what = starter ? `${starter} runs ${file}, ${describeBinary(binary)}` : `${file} is ${describeBinary(binary)}`;
  const { code, fault } = describeDefect(violation, platform);
  const step = stepOf(node);
  return (ONLY_WARN.includes(role) ? warning : error)({
    code: role === 'prebuild' ? ROLES[role].code : code,
    message: `${what}${fault} ${ROLES[role].consequence}`.trim(),
    fix: `${remedy(violation, step)} If it is there on purpose, ${allowing(role === 'prebuild' ? (packageOf(path) ?? path) : path)}`,
    platform,
    path,
    step,
  });
}

function describeDefect(violation: Violation, platform: string): { code: string; fault: string } {
  const { defect, role } = violation;
  switch (defect.kind) {
    case 'foreign':
      return { code: ROLES[role].code, fault: `, which ${platform} cannot run.` };
    case 'loader-missing':
      return { code: 'loader-missing', fault: ` whose loader, ${defect.loader}, is not in the image.` };
    case 'libc':
      return {
        code: 'foreign-module',
        fault: ` for ${defect.has === 'musl' ? 'glibc' : 'musl'}, and the image's interpreter uses ${defect.has}.`,
      };
    case 'version':
      return { code: 'library-missing', fault: ` that ${describeLoadFailure(violation, defect.failure)}.` };
    case 'loader-foreign':
      return { code: 'foreign-loader', fault: ` whose loader, ${defect.loader}, is ${defect.is}.` };
  }
}

function remedy({ defect, role, binary }: Violation, step = ''): string {
  if (role === 'prebuild')
    return 'Let its install script compile one, or add `--start`, which loads the package to find out.';
  if (defect.kind === 'loader-missing') {
    const library = defect.loader.includes('musl') ? 'musl, such as Alpine' : 'glibc, such as Debian';
    return `Link it statically (CGO_ENABLED=0 for Go), or use a base image with ${library}.`;
  }
  if (defect.kind === 'loader-foreign') return "Take the C library from an image of the target's platform.";
  if (defect.kind === 'libc') return `Install packages in a stage with ${defect.has}, like the last one.`;
  if (defect.kind === 'version') return libraryRemedy(defect.failure);
  if (role === 'module' || role === 'package') {
    return "Install packages in a stage that runs on the target platform, and keep the host's out with .dockerignore.";
  }
  if (binary.isAssembly) return 'Publish it with `dotnet publish -a $TARGETARCH`, or for any CPU.';
  if (binary.armVersion)
    return 'Build it for the target: pass TARGETARCH and TARGETVARIANT (GOARM for Go) to the compiler.';
  const declare = 'declare `ARG TARGETARCH` in the stage, with no default';
  if (/^(RUN|ADD)\b.*\bhttps?:/.test(step)) return `Download the target's own file: ${declare}, and put it in the URL.`;
  const base = 'check that the last stage is not on `--platform=$BUILDPLATFORM` or on a base of another architecture';
  if (!/^(COPY|RUN)\b/.test(step)) return `It seems to come from the base image: ${base}.`;
  return `Build it for the target (${declare}) instead of copying the build machine's, and ${base}.`;
}

/** Ends a sentence such as "If it is there on purpose, …". */
export function allowing(glob: string): string {
  return `add \`${formatCommand(['--allow-foreign', glob])}\`.`;
}

/** Words that follow the file's name. */
export function describeLoadFailure(file: File, { library, neededBy, version, found }: LoadFailure): string {
  const through = neededBy.node === file.node ? '' : `, through ${neededBy.path}`;
  if (version) return `needs ${version}${through}, and the image's ${found!.path} is too old to have it`;
  return `needs ${library}${through}, and the loader finds none for this platform`;
}

export function libraryRemedy({ library, version }: LoadFailure): string {
  return version
    ? 'Build it on the release of the distribution that the last stage has, or move that stage to a newer one.'
    : `Install the package that has ${library} in the last stage.`;
}
