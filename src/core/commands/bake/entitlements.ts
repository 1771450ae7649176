import { isAbsolute, relative, resolve, sep } from 'node:path';
import { isSwitchedOn, parseAttributes } from '../../formats/buildx/attributes.ts';
import { ExitCode } from '../../runtime/failure.ts';
import { error } from '../../runtime/finding.ts';
import { formatCommand } from '../../runtime/format.ts';
import { enforce } from '../../runtime/report.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { parseOutput } from '../request/destinations.ts';
import { withoutLinks } from '../request/local-output.ts';
import type { NamedTargetRequest } from '../request/request.ts';
import type { BakeRequest } from './request.ts';

/**
 * What the user allows a bake file to do. buildx takes whatever `--set` names as allowed too, which it could not tell
 * from the definition that we write.
 */
export function grantsOf({ allow = [], set = [] }: BakeRequest): string[] {
  const implied = set.flatMap((override) => {
    const [, key = '', value = ''] = /^[^.=]*\.([a-z-]+)[^=]*=(.+)$/s.exec(override) ?? [];
    const paths = (access: string, ...found: (string | undefined)[]): string[] =>
      found.flatMap((path) => (path ? `fs.${access}=${path}` : []));
    if (/^entitlements?$/.test(key)) return value;
    if (key === 'ssh') return paths('read', ...(value.split('=')[1]?.split(',') ?? []));
    if (key === 'output') return paths('write', parseOutput(value).dest);
    if (!/^(cache-from|cache-to|secrets?)$/.test(key) || !value.includes('=')) return [];
    const { src, source, dest } = parseAttributes('--set', value);
    return [...paths('read', src, source), ...paths('write', dest)];
  });
  return [...allow, ...implied];
}

/**
 * buildx checks what it reads, but it never sees where our outputs go. And the entitlements of a build shape the
 * builder, which is made before buildx could refuse them.
 */
export function requireGrants(
  runtime: Runtime,
  targets: readonly NamedTargetRequest[],
  grants: readonly string[],
): void {
  const findings = targets.flatMap(({ name, allow = [], outputs = [] }) => {
    const missing = [
      ...allow.filter((wanted) => !grants.some((grant) => covers(grant, wanted))),
      ...outputs
        .map(parseOutput)
        .flatMap(({ dest }) => (dest && !mayWrite(runtime, dest, grants) ? `fs.write=${dest}` : [])),
    ];
    if (missing.length === 0) return [];
    return error({
      code: 'bake-not-allowed',
      target: name,
      message: `The bake file asks for what you have not allowed: ${missing.join(', ')}.`,
      fix: `If you trust it, add \`${formatCommand(missing.map((each) => `--allow=${each}`))}\`.`,
    });
  });
  enforce(runtime, findings, ExitCode.usage);
}

/** `device` covers `device=NAME`, and that covers `device=NAME,alias=OTHER`. */
function covers(grant: string, wanted: string): boolean {
  return [wanted, wanted.split(',')[0], wanted.split('=')[0]].includes(grant);
}

function mayWrite({ cwd, env }: Runtime, dest: string, grants: readonly string[]): boolean {
  if (dest === '-' || !isSwitchedOn(env.BUILDX_BAKE_ENTITLEMENTS_FS ?? 'true')) return true;
  const allowed = ['.', ...grants.flatMap((grant) => /^fs(?:\.write)?=(.+)$/s.exec(grant)?.[1] ?? [])];
  if (allowed.includes('*')) return true;
  const [path, ...roots] = [dest, ...allowed].map((each) => withoutLinks(resolve(cwd, each)));
  return roots.map((root) => relative(root, path!)).some((way) => way.split(sep)[0] !== '..' && !isAbsolute(way));
}
