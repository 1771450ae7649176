import type { Edit } from '../../../formats/dockerfile/edit.ts';
import { addScript, runScript, SCRIPT_FOLDER } from '../recipes/output-check.ts';
import { stepsThrough, type Bundling } from './bundling.ts';
import { runOf, type Link } from './chain.ts';

// A split stage runs twice. Its copy on the build platform installs packages and bundles. The stage itself installs
// them for the target and, where it bundled, repeats the changes that bundling made to the copy's files.

const MOUNT = '/dev/.split';

/** Ends the copy once it has bundled, with nothing left in the project but what bundling wrote. */
export function editsOfCopy(bundling: Bundling): Edit[] {
  const { stage, chains, links, folder } = bundling;
  const copy = { ...stage, steps: stepsThrough(bundling) };
  const start = [addScript(), runScript(copy, 'record', folder)];
  const end = ['USER 0', runScript(copy, 'keep', folder)];
  return chains.map((chain, index) => {
    const at = chain[0]!.step.instruction;
    const [before, after] = [index === 0 ? start : [], index === chains.length - 1 ? end : []];
    if (chain.every((link) => link.isSetting || links.includes(link))) return { at, before, after };
    const bundle = runOf(chain, (link) => links.includes(link));
    return { at, instead: [...runBefore(chain, bundling), ...before, ...bundle, ...after] };
  });
}

/** Removes what bundling removed, as the user who bundled, and then copies what it wrote. */
export function editsOfOriginal(bundling: Bundling, copyName: string): Edit[] {
  const { chains, folder } = bundling;
  const repeat = [
    `RUN --mount=from=${copyName},source=${SCRIPT_FOLDER},target=${MOUNT} xargs -0 rm -rf -- <${MOUNT}/removed`,
    `COPY --from=${copyName} ${folder} ${folder}`,
  ];
  return chains.map((chain, index) => ({
    at: chain[0]!.step.instruction,
    instead: [
      ...runBefore(chain, bundling),
      ...(index === chains.length - 1 ? repeat : []),
      ...runAfter(chain, bundling),
    ],
  }));
}

function runBefore(chain: Link[], { links }: Bundling): string[] {
  const first = chain.findIndex((link) => links.includes(link));
  return runOf(chain, (link) => chain.indexOf(link) < first);
}

function runAfter(chain: Link[], { links }: Bundling): string[] {
  const last = chain.findLastIndex((link) => links.includes(link));
  return runOf(chain, (link) => chain.indexOf(link) > last);
}
