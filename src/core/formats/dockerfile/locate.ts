import { scriptOf } from './commands.ts';
import type { Instruction } from './parse.ts';
import { isRun, lineageSteps, type Build, type Stage, type Step } from './stage.ts';

const NUMBERED = ['ADD', 'COPY', 'RUN', 'WORKDIR'];

/** Takes apart a name in BuildKit's progress: `[linux/arm64 build 2/4] RUN make`. A lone stage has no name there. */
export function parseStepName(name: string): { stage?: string; number: number; text: string } | undefined {
  const [, label = '', number, text] = /^\[([^\]]*?)(\d+)\/\d+\] (?:ONBUILD )?(.+)/s.exec(name) ?? [];
  const stage = label.split(' ').find((word) => word && !word.includes('/'));
  return text === undefined ? undefined : { stage, number: Number(number), text };
}

export function findNamedStage({ stages, final }: Build, stepName: string): Stage | undefined {
  const parsed = parseStepName(stepName);
  return parsed && stages.find((stage) => (parsed.stage ? stage.name === parsed.stage : stage === final));
}

/** The instruction behind a name in BuildKit's progress. */
export function findNamedInstruction(build: Build, name: string): Instruction | undefined {
  const parsed = parseStepName(name);
  const stage = findNamedStage(build, name);
  if (!parsed || !stage) return undefined;
  const [keyword] = parsed.text.split(/\s/);
  if (keyword === 'FROM') return stage.from;

  const numbered = stage.steps.filter(({ instruction }) => NUMBERED.includes(instruction.keyword));
  const counted = numbered[parsed.number - (stage.base.kind === 'image' ? 2 : 1)];
  // A base's ONBUILD triggers, which we may not have seen, shift the numbers. The text then decides.
  const alike = numbered.filter((step) => readsAs(step, parsed.text));
  const isCounted =
    counted && counted.instruction.keyword === keyword && (alike.length === 0 || alike.includes(counted));
  return (isCounted ? counted : alike[0])?.instruction;
}

/** The step behind a `created_by` in the image's history: `RUN |1 A=b /bin/sh -c make # buildkit`. */
export function findRecordedStep({ final }: Build, createdBy: string): Step | undefined {
  const record = squeeze(createdBy.replace(/ # buildkit$/, ''));
  const matches = lineageSteps(final).filter((step) => isRecordedAs(step, record));
  // `make` is also how `cd src && make` ends, so the longest match is the right one.
  return matches.sort((a, b) => recordedEnding(a).length - recordedEnding(b).length).at(-1);
}

function readsAs({ instruction }: Step, text: string): boolean {
  const [start = '', ...more] = squeeze(instruction.text).slice(instruction.keyword.length).split('$');
  const isCut = more.length > 0 || instruction.heredocs.length > 0;
  const written = instruction.keyword + start;
  return isCut ? squeeze(text).startsWith(written) : squeeze(text) === written;
}

function isRecordedAs(step: Step, record: string): boolean {
  const ending = recordedEnding(step);
  const start = `${step.instruction.keyword} `;
  if (ending === '' || !record.startsWith(start)) return false;
  // A finding cuts a long step short.
  return record.endsWith('…') ? (start + ending).startsWith(record.slice(0, -1)) : record.endsWith(` ${ending}`);
}

/** History keeps a RUN's script as written, and a COPY's paths with their variables expanded. */
function recordedEnding(step: Step): string {
  const { instruction, paths } = step;
  return squeeze(isRun(step) ? (instruction.json?.join(' ') ?? scriptOf(instruction)) : paths.join(' '));
}

function squeeze(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}
