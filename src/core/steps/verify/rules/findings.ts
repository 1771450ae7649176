import { describeBinary } from '../../../formats/binary/binary.ts';
import { error, warning, type Finding } from '../../../runtime/finding.ts';
import { formatCommand } from '../../../runtime/format.ts';
import type { FileNode } from '../layers/tree.ts';
import type { Obstacle } from '../start/trace.ts';
import type { Offence, Role } from './judge.ts';

const MOST_LISTED = 5;
const EXAMPLES = 3;

export interface Subject {
  platform: string;
  stepOf: (node: FileNode) => string | undefined;
}

const ROLES: Record<Role, { code: string; consequence: string }> = {
  started: { code: 'foreign-entrypoint', consequence: '' },
  'on-path': { code: 'foreign-program', consequence: 'It is on PATH.' },
  module: { code: 'foreign-module', consequence: 'It is a native module, with no counterpart for this platform.' },
  delivered: { code: 'foreign-output', consequence: 'It is part of what the build hands out for this platform.' },
  moved: { code: 'foreign-accelerated', consequence: 'It came from a stage that was moved to the build platform.' },
  other: { code: 'foreign-file', consequence: 'Nothing was seen to run it.' },
};

/** One finding for each file, except where a step added many with the same fault, as a wrong base image does. */
export function describeOffences(offences: Offence[], subject: Subject): Finding[] {
  const groups = new Map<string, Offence[]>();
  for (const offence of offences) {
    const key = [offence.role, offence.defect.kind, offence.node.layer].join();
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(offence);
  }
  return [...groups.values()].flatMap((group) => {
    if (group.length <= MOST_LISTED) return group.map((offence) => describeOffence(offence, subject));
    const first = describeOffence(group[0]!, subject);
    const examples = group.slice(1, 1 + EXAMPLES).map(({ path }) => path);
    const others = `The same goes for ${group.length - 1} more files from that layer, such as ${examples.join(', ')}.`;
    return { ...first, message: `${first.message} ${others}` };
  });
}

function describeOffence(offence: Offence, { platform, stepOf }: Subject): Finding {
  const { path, named = path, binary, role, starter, node } = offence;
  const file = named === path ? path : `${named} (a link to ${path})`;
  const what = starter ? `${starter} runs ${file}, ${describeBinary(binary)}` : `${file} is ${describeBinary(binary)}`;
  const { code, fault } = describeDefect(offence, platform);
  const step = stepOf(node);
  return (role === 'other' ? warning : error)({
    code,
    message: `${what}${fault} ${ROLES[role].consequence}`.trim(),
    fix: `${remedy(offence, step)} If it is there on purpose, add \`${formatCommand(['--allow-foreign', path])}\`.`,
    platform,
    path,
    step,
  });
}

function describeDefect({ defect, role }: Offence, platform: string): { code: string; fault: string } {
  switch (defect.kind) {
    case 'foreign':
      return { code: ROLES[role].code, fault: `, which ${platform} cannot run.` };
    case 'loader-missing':
      return { code: 'loader-missing', fault: ` whose loader, ${defect.loader}, is not in the image.` };
    case 'loader-foreign':
      return { code: 'foreign-loader', fault: ` whose loader, ${defect.loader}, is ${defect.is}.` };
  }
}

function remedy({ defect, role, binary }: Offence, step = ''): string {
  if (defect.kind === 'loader-missing') {
    const library = defect.loader.includes('musl') ? 'musl, such as Alpine' : 'glibc, such as Debian';
    return `Link it statically (CGO_ENABLED=0 for Go), or use a base image with ${library}.`;
  }
  if (defect.kind === 'loader-foreign') return "Take the C library from an image of the target's platform.";
  if (role === 'module') {
    return "Install packages in a stage that runs on the target platform, and keep the host's out with .dockerignore.";
  }
  if (binary.armVersion)
    return 'Build it for the target: pass TARGETARCH and TARGETVARIANT (GOARM for Go) to the compiler.';
  const declare = 'declare `ARG TARGETARCH` in the stage, with no default';
  if (/^(RUN|ADD)\b.*\bhttps?:/.test(step)) return `Download the target's own file: ${declare}, and put it in the URL.`;
  const base = 'check that the last stage is not on `--platform=$BUILDPLATFORM` or on a base of another architecture';
  if (!/^(COPY|RUN)\b/.test(step)) return `It seems to come from the base image: ${base}.`;
  return `Build it for the target (${declare}) instead of copying the build machine's, and ${base}.`;
}

export function describeObstacle({ kind, path, starter, file }: Obstacle, { platform, stepOf }: Subject): Finding {
  const where = { platform, path: file?.path ?? path, step: file && stepOf(file.node) };
  switch (kind) {
    case 'missing':
      return warning({
        code: 'entrypoint-missing',
        message: `${starter} runs ${path}, which is not in the image, so it could not be checked.`,
        fix: 'Copy it into the image, or correct ENTRYPOINT, CMD or PATH.',
        ...where,
      });
    case 'interpreter':
      return error({
        code: 'interpreter-missing',
        message: `${starter} needs ${JSON.stringify(path)}, which is not in the image, so a container cannot start.`,
        fix: path.endsWith('\r') ? 'Save the script with LF line ends.' : 'Install it, or change the `#!` line.',
        ...where,
      });
    case 'loop':
      return error({
        code: 'link-loop',
        message: `${starter} runs ${path}, which is a loop of symbolic links.`,
        fix: 'Point the link at a real file.',
        ...where,
      });
    case 'unread':
      return error({
        code: 'limit-exceeded',
        message: `${starter} could not be followed: there is too much shell script in the image to examine ${path}.`,
        fix: 'Add the start script in a step of its own, or use `--verify manifest`.',
        ...where,
      });
  }
}
