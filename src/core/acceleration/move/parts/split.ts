import { runOf, type Link } from './chain.ts';
import { commandsOf } from '../../../formats/dockerfile/commands.ts';
import type { Edit } from '../../../formats/dockerfile/edit.ts';
import { lineageSteps } from '../../../formats/dockerfile/stage.ts';
import type { Bundling } from './bundling.ts';

// A split stage runs twice. Its copy on the build platform installs packages and bundles. The stage itself installs
// them for the target and, where it bundled, takes the copy's project without the packages.

const STAMP = '/tmp/installed';
const CACHES = '/node_modules/[.](cache|tmp|vite|astro|pnpm-|yarn-)';

/** Ends the copy once it has bundled. It fails if the bundler wrote among the packages, since that would be lost. */
export function editsOfCopy(bundling: Bundling): Edit[] {
  const { chains, links, folder } = bundling;
  const start = [`RUN touch ${STAMP}`];
  const end = [
    ...(userAt(bundling) ? ['USER root'] : []),
    '# Only the bundle is handed on, so bundling must not have changed the packages.',
    `RUN ! find ${folder} -path '*/node_modules/*' -newer ${STAMP} | grep -vE '${CACHES}' &&\n${findPackages(bundling)} -exec rm -rf {} +`,
  ];
  return chains.map((chain, index) => {
    const at = chain[0]!.step.instruction;
    const [before, after] = [index === 0 ? start : [], index === chains.length - 1 ? end : []];
    if (chain.every((link) => link.isSetting || links.includes(link))) return { at, before, after };
    const bundle = runOf(chain, (link) => links.includes(link));
    return { at, instead: [...runBefore(chain, bundling), ...before, ...bundle, ...after] };
  });
}

/** What the bundler removed must be gone too, so the project is emptied first. */
export function editsOfOriginal(bundling: Bundling, copyName: string): Edit[] {
  const { chains, folder } = bundling;
  const user = userAt(bundling);
  const empty = `RUN ${findPackages(bundling)} -o ! -type d -exec rm -f {} +`;
  const take = [
    ...(user ? ['USER root', empty, `USER ${user}`] : [empty]),
    `COPY --from=${copyName} ${folder} ${folder}`,
  ];
  return chains.map((chain, index) => ({
    at: chain[0]!.step.instruction,
    instead: [
      ...runBefore(chain, bundling),
      ...(index === chains.length - 1 ? take : []),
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

function findPackages({ stage, folder }: Bundling): string {
  const usesYarn = lineageSteps(stage).some((step) => commandsOf(step).some(({ program }) => program === 'yarn'));
  return `find ${folder} ${usesYarn ? "'(' -name node_modules -o -name .yarn -o -name '.pnp.*' ')'" : '-name node_modules'} -prune`;
}

function userAt({ stage, links }: Bundling): string | undefined {
  const steps = lineageSteps(stage);
  const earlier = steps.slice(0, steps.indexOf(links[0]!.step));
  return earlier.findLast(({ instruction }) => instruction.keyword === 'USER')?.instruction.rest;
}
