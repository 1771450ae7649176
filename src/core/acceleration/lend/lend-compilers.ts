import type { DockerfileSource } from '../../clients/context/dockerfile-source.ts';
import { LENT } from './lent-step.ts';
import type { Rewritten } from '../../formats/dockerfile/edit.ts';
import type { FrontendOptions } from '../../formats/dockerfile/frontend-options.ts';
import { outlineDockerfile, type Outline } from '../../formats/dockerfile/outline.ts';
import { frontendOf, type Instruction } from '../../formats/dockerfile/parse.ts';
import { resolveBuild } from '../../formats/dockerfile/resolve.ts';
import type { Platform } from '../../formats/platform/platform.ts';
import { lenderStage } from './lenders.ts';
import { findBorrowers, type Borrower, type Loan } from './loans.ts';
import { enterStep, renumberStages } from './rewrite.ts';

export interface Lending {
  /** The heavy steps, in the Dockerfile's order. */
  borrowers: Borrower[];
  /** Absent if nothing is lent. */
  rewritten?: Rewritten;
}

// The rewrite is the same for every builder, so any platform can stand for the one that builds.
const ANY_BUILDER = { os: 'linux', architecture: 'amd64' };
const FRONTEND_WITHOUT_HEREDOCS = /:(0|1\.[0-3](?!\d)|experimental)/;

/** Mounts the build platform's compilers into the steps that would run the target's under emulation. */
export async function lendCompilers(
  source: Required<Pick<DockerfileSource, 'text' | 'bytes'>>,
  settings: FrontendOptions,
  platforms: readonly Platform[],
  refusal?: string,
): Promise<Lending> {
  const outline = outlineDockerfile(source.text, settings);
  const frontend = settings.buildArgs.get('BUILDKIT_SYNTAX') ?? frontendOf(source.text) ?? '';
  if (FRONTEND_WITHOUT_HEREDOCS.test(frontend)) refusal ??= 'lending needs Dockerfile syntax 1.4 or later';

  // One text serves all platforms. Where they differ, any one's loan is safe: the step checks it when it runs.
  const written = new Set(outline.sections.flatMap(({ body }) => body));
  const byInstruction = new Map<Instruction, Borrower>();
  for (const target of platforms) {
    for (const borrower of findBorrowers(resolveBuild(outline, settings, { target, buildPlatform: ANY_BUILDER }))) {
      const { instruction } = borrower.step;
      if (!written.has(instruction) || byInstruction.get(instruction)?.loans.length) continue;
      const getsNothing = borrower.stage.isPinned || (refusal && borrower.loans.length > 0);
      byInstruction.set(instruction, getsNothing ? { ...borrower, loans: [], refusal } : borrower);
    }
  }
  const borrowers = [...byInstruction.values()].sort((a, b) => a.step.instruction.line - b.step.instruction.line);
  const lent = borrowers.filter(({ loans }) => loans.length > 0);
  return { borrowers, rewritten: lent.length > 0 ? await rewrite(source.bytes, outline, lent) : undefined };
}

async function rewrite(original: Uint8Array, outline: Outline, borrowers: Borrower[]): Promise<Rewritten> {
  const lenders = nameLenders(outline, borrowers);
  // Latin-1 keeps every byte as it is, whatever the code page.
  const lines = Buffer.from(original)
    .toString('latin1')
    .replace(/^\xEF\xBB\xBF/, '')
    .split('\n');
  renumberStages(lines, outline, lenders.size);

  const shipping = new Map<string, number>();
  for (const { stage, step, loans, shipsTargetFolder } of borrowers) {
    const from = (loan: Loan): string => `from=${lenders.get(keyOf(loan))!.name},source=/kit`;
    const mounts = [
      ...loans.map((loan) => `${from(loan)},target=${LENT}/${loan.toolchain}`),
      `${from(loans[0]!)}/enter,target=${LENT}/enter`,
      `type=tmpfs,target=${LENT}/tmp`,
    ];
    if (shipsTargetFolder && loans.some(({ toolchain }) => toolchain === 'rust')) {
      // These macros go with the step, so each such step needs a name of its own for what cargo builds with them.
      shipping.set(stage.name, (shipping.get(stage.name) ?? 0) + 1);
      mounts.push(`type=tmpfs,target=${LENT}/macros-${stage.name}-${shipping.get(stage.name)}`);
    }
    enterStep(lines, step.instruction, mounts, outline.escape);
  }

  // A stage can only mount from those before it.
  const { line, text } = outline.sections[0]!.from;
  const stages = await Promise.resolve(
    [...lenders.values()].map(({ name, loan }) => lenderStage(name, loan, text.startsWith('f'))),
  );
  const added = stages.flat();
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
    let name = `lend-${loan.toolchain}`;
    while (taken.has(name)) name += `-${lenders.size + 1}`;
    taken.add(name);
    lenders.set(keyOf(loan), { name, loan });
  }
  return lenders;
}

function keyOf({ toolchain, image }: Loan): string {
  return `${toolchain} ${image}`;
}
