import { leadsIntoLoan } from '../../../acceleration/acceleration.ts';
import type { ImageConfig } from '../../../formats/oci/oci.ts';
import { error, type Finding } from '../../../runtime/finding.ts';
import type { FileTree } from '../layers/tree.ts';

/** The links and variables of an accelerated image that lead into mounts which only its build had. */
export function findLeaks(tree: FileTree, { config }: ImageConfig, platform: string): Finding[] {
  const links = [...tree.linkTargets()].filter(([, target]) => leadsIntoLoan(target));
  const variables = (config?.Env ?? []).filter(leadsIntoLoan);
  const leak = (subject: string, path?: string): Finding =>
    error({
      code: 'acceleration-leaked',
      message: `${subject} leads into the programs that were lent to the build, which the image does not have.`,
      fix: 'Build without `--accelerate`.',
      platform,
      path,
    });
  return [
    ...links.map(([path]) => leak(`The link ${path}`, path)),
    ...variables.map((variable) => leak(`The variable ${variable.split('=', 1).join('')}`)),
  ];
}
