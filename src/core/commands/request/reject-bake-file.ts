import { basename, resolve } from 'node:path';
import { usageFailure } from '../../runtime/failure.ts';
import { formatCommand } from '../../runtime/format.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { readTextIfPresent } from '../../runtime/text.ts';
import type { TargetRequest } from './request.ts';

const BAKE_NAME = /^(docker-)?(compose|bake)([.-].*)?\.(ya?ml|json|hcl)$/i;
const BAKE_CONTENT = /^(services:|(target|group)\s+"[^"]+"\s*\{|\s*\{?\s*"(target|group)"\s*:\s*\{)/m;
// Other frontends take YAML and HCL too, and are named in a first line like this.
const FRONTEND = /^\s*(#|\/\/)\s*syntax\s*=/;

/** BuildKit would only say "unknown instruction". */
export async function rejectBakeFile({ cwd }: Runtime, { file, buildArgs = [] }: TargetRequest): Promise<void> {
  if (!file || !/\.(ya?ml|json|hcl)$/i.test(file) || buildArgs.some((arg) => arg.startsWith('BUILDKIT_SYNTAX'))) return;
  const text = (await readTextIfPresent(resolve(cwd, file)).catch(() => undefined)) ?? '';
  if (FRONTEND.test(text) || !(BAKE_NAME.test(basename(file)) || BAKE_CONTENT.test(text))) return;
  throw usageFailure({
    code: 'bake-file-given',
    message: `${file} is a bake or compose file, and \`build\` takes a Dockerfile.`,
    fix: `Run \`${formatCommand(['multiarch-build', 'bake', '-f', file])}\`.`,
  });
}
