import type { DockerfileSource } from '../../clients/context/dockerfile-source.ts';
import type { Rewritten } from '../../formats/dockerfile/edit.ts';
import type { FrontendOptions } from '../../formats/dockerfile/frontend-options.ts';
import { outlineDockerfile, type Outline } from '../../formats/dockerfile/outline.ts';
import { frontendOf, readsHeredocs, type Instruction } from '../../formats/dockerfile/parse.ts';
import { resolveBuild } from '../../formats/dockerfile/resolve.ts';
import type { Platform } from '../../formats/platform/platform.ts';
import { findBorrowers, type Borrower } from './borrowers.ts';
import { lenderStage } from './lenders.ts';
import { LENT } from './lent-step.ts';
import { keyOf, type Loan, type LoanSources } from './loans.ts';
import { enterStep, renumberStages } from './rewrite.ts';

export interface Lending {
  /** The heavy steps, in the Dockerfile's order. */
  borrowers: Borrower[];
  /** Absent if nothing is lent. */
  rewritten?: Rewritten;
}

// The rewrite is the same for every builder, so any platform can stand for the one that builds.
const ANY_BUILDER = { os: 'linux', architecture: 'amd64' };

const LENDER_PREFIX = 'lend-';

export interface LendingRequest extends LoanSources {
  settings: FrontendOptions;
  platforms: readonly Platform[];
  /** Why no step is to be lent anything. */
  obstacle?: string;
}

/** Mounts the build platform's compilers and installers into the steps that would run the target's under emulation. */
export async function lend(
  source: Required<Pick<DockerfileSource, 'text' | 'bytes'>>,
  request: LendingRequest,
): Promise<Lending> {
  const { settings, platforms } = request;
  const outline = outlineDockerfile(source.text, settings);
  const obstacle = request.obstacle ?? syntaxObstacle(source.text, settings);

  // One text serves all platforms. Where they differ, any one's loan is safe: the step checks it when it runs.
  const written = new Set(outline.sections.flatMap(({ body }) => body));
  const byInstruction = new Map<Instruction, Borrower>();
  for (const target of platforms) {
    const build = resolveBuild(outline, settings, { target, buildPlatform: ANY_BUILDER });
    for (const borrower of await findBorrowers(build, request)) {
      const { instruction } = borrower.step;
      if (!written.has(instruction) || byInstruction.get(instruction)?.loans.length) continue;
      const isRefused = obstacle !== undefined && borrower.loans.length > 0;
      byInstruction.set(instruction, {
        ...borrower,
        ...((isRefused || borrower.stage.isPinned) && { loans: [] }),
        ...(isRefused && borrower.loans.some(({ isSpare }) => !isSpare) && { obstacles: [obstacle] }),
      });
    }
  }
  const borrowers = [...byInstruction.values()].sort((a, b) => a.step.instruction.line - b.step.instruction.line);
  const lent = borrowers.filter(({ loans }) => loans.length > 0);
  return { borrowers, rewritten: lent.length > 0 ? rewrite(source.bytes, outline, lent) : undefined };
}

export function isLenderStage(name: string): boolean {
  return name.startsWith(LENDER_PREFIX);
}

function syntaxObstacle(text: string, { buildArgs }: FrontendOptions): string | undefined {
  const chosen = buildArgs.get('BUILDKIT_SYNTAX');
  if (readsHeredocs(chosen ?? frontendOf(text))) return undefined;
  const line = text.split('\n').findIndex((each) => /^\W*syntax\s*=/i.test(each)) + 1;
  const change = chosen ? 'set BUILDKIT_SYNTAX to `' : `change line ${line} to \`# syntax=`;
  return `lending needs Dockerfile syntax 1.4 or later (${change}docker/dockerfile:1\`)`;
}

function rewrite(original: Uint8Array, outline: Outline, borrowers: Borrower[]): Rewritten {
  const lenders = nameLenders(outline, borrowers);
  // Latin-1 keeps every byte as it is, whatever the code page.
  const lines = Buffer.from(original)
    .toString('latin1')
    .replace(/^\xEF\xBB\xBF/, '')
    .split('\n');
  const programStages = [...lenders.values()].filter(({ loan }) => loan.programFrom);
  renumberStages(lines, outline, lenders.size + programStages.length);

  const shipping = new Map<string, number>();
  for (const { stage, step, loans, shipsTargetFolder } of borrowers) {
    const from = (loan: Loan): string => `from=${lenders.get(keyOf(loan))!.name},source=/kit`;
    const mounts = [
      ...loans.map((loan) => `${from(loan)},target=${LENT}/${loan.kit}`),
      ...['enter', 'tracer'].map((file) => `${from(loans[0]!)}/${file},target=${LENT}/${file}`),
      `type=tmpfs,target=${LENT}/tmp`,
    ];
    if (shipsTargetFolder && loans.some(({ kit }) => kit === 'rust')) {
      // These macros go with the step, so each such step needs a name of its own for what cargo builds with them.
      shipping.set(stage.name, (shipping.get(stage.name) ?? 0) + 1);
      mounts.push(`type=tmpfs,target=${LENT}/macros-${stage.name}-${shipping.get(stage.name)}`);
    }
    enterStep(lines, step.instruction, mounts, outline.escape);
  }

  // A stage can only mount from those before it.
  const { line, text } = outline.sections[0]!.from;
  const added = [...lenders.values()].flatMap(({ name, loan }) => lenderStage(name, loan, text.startsWith('f')));
  const numbers = lines.map((_, index) => index + 1);
  return {
    bytes: Buffer.from([...lines.slice(0, line - 1), ...added, ...lines.slice(line - 1)].join('\n'), 'latin1'),
    originalLines: [...numbers.slice(0, line - 1), ...added.map(() => line), ...numbers.slice(line - 1)],
  };
}

function nameLenders({ sections }: Outline, borrowers: Borrower[]): Map<string, { name: string; loan: Loan }> {
  const taken = new Set(sections.map(({ name }) => name));
  const lenders = new Map<string, { name: string; loan: Loan }>();
  for (const loan of borrowers.flatMap(({ loans }) => loans)) {
    if (lenders.has(keyOf(loan))) continue;
    let name = LENDER_PREFIX + loan.kit;
    while (taken.has(name) || taken.has(`${name}-program`)) name += `-${lenders.size + 1}`;
    taken.add(name);
    lenders.set(keyOf(loan), { name, loan });
  }
  return lenders;
}
