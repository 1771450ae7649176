import pLimit from 'p-limit';
import type { ProgressEvent } from '../runtime/event.ts';
import { Failure } from '../runtime/failure.ts';
import type { Finding } from '../runtime/finding.ts';
import { asFailure } from '../runtime/report.ts';
import type { Runtime } from '../runtime/runtime.ts';
import type { Target } from './target.ts';

// Each may hold a program, connections and the file trees of an image.
const TARGETS_AT_ONCE = 6;

interface OfTarget {
  target: Pick<Target, 'name'>;
}

export interface Settled<Item, Result> {
  /** In the order of the items. One whose work failed has no result. */
  outcomes: { item: Item; result?: Result }[];
  /** All that went wrong, as one. */
  failure?: Failure;
}

/**
 * Does the same for all targets, several at once, and waits for all of them however each ends, so that one run reports
 * what is wrong with every target. Findings get the name of their target.
 */
export async function forEachTarget<Context extends Runtime, Item extends OfTarget, Result>(
  context: Context,
  items: readonly Item[],
  work: (context: Context, item: Item) => Result | Promise<Result>,
): Promise<Result[]> {
  const { outcomes, failure } = await settleEachTarget(context, items, work);
  if (failure) throw failure;
  return outcomes.map(({ result }) => result as Result);
}

/** The same, for a caller that needs the results of the other targets when one fails. */
export async function settleEachTarget<Context extends Runtime, Item extends OfTarget, Result>(
  context: Context,
  items: readonly Item[],
  work: (context: Context, item: Item) => Result | Promise<Result>,
): Promise<Settled<Item, Result>> {
  const outcomes = await pLimit(TARGETS_AT_ONCE).map(items, async (item) => {
    const emit: Runtime['emit'] = (event) => context.emit(nameEvent(item.target, event));
    try {
      return { item, result: await work({ ...context, emit }, item) };
    } catch (thrown) {
      return { item, failure: nameFailure(item.target, thrown) };
    }
  });
  return { outcomes, failure: joinFailures(outcomes.flatMap(({ failure }) => failure ?? [])) };
}

export function nameTarget({ name }: Pick<Target, 'name'>, finding: Finding): Finding {
  return name === undefined ? finding : { ...finding, target: name };
}

function nameFailure(target: Pick<Target, 'name'>, thrown: unknown): Failure {
  const failure = asFailure(thrown);
  if (target.name === undefined) return failure;
  const findings = failure.findings.map((finding) => nameTarget(target, finding));
  return new Failure(failure.exitCode, findings, { cause: thrown });
}

function joinFailures([first, ...others]: readonly Failure[]): Failure | undefined {
  if (!first || others.length === 0) return first;
  const findings = [first, ...others].flatMap((failure) => failure.findings);
  return new Failure(first.exitCode, findings, { cause: first.cause });
}

function nameEvent(target: Pick<Target, 'name'>, event: ProgressEvent): ProgressEvent {
  if (event.type === 'finding') return { ...event, finding: nameTarget(target, event.finding) };
  return event.type === 'status' && target.name ? { ...event, message: `${target.name}: ${event.message}` } : event;
}
