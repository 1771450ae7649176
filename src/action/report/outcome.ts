import type { DoctorReport } from '../../core/commands/doctor.ts';
import { ExitCode } from '../../core/runtime/failure.ts';
import { countOf } from '../../core/runtime/text.ts';
import type { MatrixEntry } from '../matrix.ts';

/** How a mode ended, as plain text for the log, the job summary and the step's outputs. */
export interface Outcome {
  exitCode: number;
  headline: string;
  tables: Table[];
  /** Label and value. */
  facts?: [string, string][];
  /** Shown as it is, below the rest. */
  verbatim?: string;
  outputs: Record<string, string | null | undefined>;
}

export interface Table {
  header: string[];
  rows: string[][];
}

/** A table without the columns that no item fills, or no table if there are no items. */
export function tabulate<Item>(
  items: readonly Item[],
  columns: Record<string, (item: Item) => string | undefined>,
): Table[] {
  if (items.length === 0) return [];
  const filled = Object.entries(columns).filter(([, cellOf]) => items.some(cellOf));
  return [
    {
      header: filled.map(([title]) => title),
      rows: items.map((item) => filled.map(([, cellOf]) => cellOf(item) ?? '')),
    },
  ];
}

export function platformsOutput(rows: readonly { platform: string }[]): string {
  return rows.map(({ platform }) => platform).join();
}

export function planOutcome(include: MatrixEntry[]): Outcome {
  return {
    exitCode: ExitCode.done,
    headline: `Planned ${countOf(include.length, 'job')}`,
    tables: tabulate(include, {
      Platform: (job) => job.platform,
      Runner: (job) => [job.runner].flat().join(', '),
      Targets: (job) => job.targets?.replaceAll(',', ', '),
    }),
    outputs: { matrix: JSON.stringify({ include }), platforms: platformsOutput(include) },
  };
}

export function doctorOutcome({ ok, exitCode, checks, platforms, changes }: DoctorReport): Outcome {
  return {
    exitCode,
    headline: ok ? `This runner can build ${countOf(platforms.length, 'platform')}` : 'This runner is not ready',
    tables: [
      ...tabulate(checks, { Check: (row) => row.name, Status: (row) => row.status, Detail: (row) => row.detail }),
      ...tabulate(platforms, {
        Platform: (row) => row.platform,
        Runs: (row) => row.runs,
        Handler: (row) => row.handler,
        Flags: (row) => row.flags,
        QEMU: (row) => row.qemuVersion,
        'Test program': ({ ran }) => (ran === undefined ? undefined : ran ? 'ran' : 'failed'),
      }),
    ],
    facts: changes.map((change) => ['Changed', change]),
    outputs: { platforms: platformsOutput(platforms.filter(({ runs }) => runs !== 'no')) },
  };
}
