import { posix } from 'node:path';
import { optionValue, type Command } from '../../../formats/dockerfile/commands.ts';
import type { Group } from '../stages/group.ts';

const OFFICIAL_IMAGE = /(?:^|^docker\.io\/|(?:^|\/)library\/)golang(?::([\w.-]+))?(?:@|$)/;
/** Tags with no minor version that still follow new releases, or did until Go 1.21. */
const RECENT_TAG = /^(1-|tip-)?(latest|1|tip|alpine(3\.(1[7-9]|[2-9]\d))?|bullseye|bookworm|trixie)$/;

/** The tag of each base. Absent for one that is not Docker's own golang image. */
export function goTagsOf({ roots }: Group): (string | undefined)[] {
  return roots.map(({ base }) => {
    const match = base.kind === 'image' ? OFFICIAL_IMAGE.exec(base.reference) : null;
    return match ? (match[1] ?? 'latest') : undefined;
  });
}

/** The oldest minor version of Go 1 among the bases, if their tags tell. */
export function goVersionOf(group: Group): number | undefined {
  const versions = goTagsOf(group).map((tag = '') =>
    RECENT_TAG.test(tag) ? Infinity : Number(/^1\.(\d+)/.exec(tag)?.[1]),
  );
  return versions.some(Number.isNaN) ? undefined : Math.min(...versions);
}

/** The text of the go.mod that a compile uses. Empty if it is out of reach. */
export async function moduleOf({ files, stageOf }: Group, compile: Command): Promise<string> {
  let folder = posix.resolve(compile.workdir, optionValue(compile, '-C') ?? '.');
  for (; ; folder = posix.dirname(folder)) {
    const text = await files.read(stageOf(compile), posix.join(folder, 'go.mod'));
    if (text !== undefined || folder === '/') return text ?? '';
  }
}

/** The minor version of Go 1 that go.mod asks for, or 0. */
export async function requiredVersion(group: Group, command: Command): Promise<number> {
  return Number(/^go 1\.(\d+)/m.exec(await moduleOf(group, command))?.[1] ?? 0);
}
