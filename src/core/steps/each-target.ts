import pLimit from 'p-limit';
import type { ProgressEvent } from '../runtime/event.ts';
import { Failure } from '../runtime/failure.ts';
import type { Finding } from '../runtime/finding.ts';
import { asFailure } from '../runtime/report.ts';
import type { Runtime } from '../runtime/runtime.ts';
import type { Target } from './target.ts';

// Each may hold a program, connections and the file trees of an image.
const TARGETS_AT_ONCE = 6;

/**
 * Does the same for all targets, several at once, and waits for all of them however each ends, so that one run reports
 * what is wrong with every target. Findings get the name of their target.
 */
export async function forEachTarget<Item extends { target: Pick<Target, 'name'> }, Result>(
  runtime: Runtime,
  items: readonly Item[],
  work: (runtime: Runtime, item: Item, index: number) => Result | Promise<Result>,
): Promise<Result[]> {
  const failures: Failure[] = [];
  const limit = pLimit(TARGETS_AT_ONCE);
  const results = items.map((item, index) => {
    const named = (finding: Finding): Finding => nameTarget(item.target, finding);
    const emit: Runtime['emit'] = (event) => runtime.emit(nameEvent(item.target, event));
    return limit(async () => work({ ...runtime, emit }, item, index)).catch((thrown: unknown) => {
      const { exitCode, findings } = asFailure(thrown);
      failures[index] = new Failure(exitCode, findings.map(named), { cause: thrown });
      throw thrown;
    });
  });
  await Promise.allSettled(results);
  const [first] = failures.flat();
  if (!first || (items.length === 1 && items[0]?.target.name === undefined)) return Promise.all(results);
  throw new Failure(
    first.exitCode,
    failures.flatMap(({ findings }) => findings),
    { cause: first.cause },
  );
}

export function nameTarget({ name }: Pick<Target, 'name'>, finding: Finding): Finding {
  return name === undefined ? finding : { ...finding, target: name };
}

function nameEvent(target: Pick<Target, 'name'>, event: ProgressEvent): ProgressEvent {
  if (event.type === 'finding') return { ...event, finding: nameTarget(target, event.finding) };
  return event.type === 'status' && target.name ? { ...event, message: `${target.name}: ${event.message}` } : event;
}
