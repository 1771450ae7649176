import { withoutLending } from '../../acceleration/acceleration.ts';
import type { BuildStep, ProgressEvent } from '../../runtime/event.ts';
import { formatSize } from '../../runtime/format.ts';
import { createLineReader, type LineReader } from '../../runtime/lines.ts';
import { createRawjsonReader, type SolveStatus, type Vertex } from './rawjson.ts';

const TAIL_LINES = 25;
const MAX_KEPT_LINE_LENGTH = 2000;

export interface TrackedStep extends BuildStep {
  /** The last lines that it printed. */
  tail: string[];
  error?: string;
  lastHeardAt: number;
  /** Under `bake`, a step that several targets share has a name for each. */
  names: Set<string>;
}

export interface ProgressTracker extends LineReader {
  steps: () => TrackedStep[];
  /** For a step that we have ended ourselves. All others that still ran were canceled with it. */
  fail: (id: number, error: string) => void;
  /** The last of what buildx printed outside any step, which ends with its error. */
  remarks: string[];
}

export interface TrackerOptions {
  emit: (event: ProgressEvent) => void;
  redact: (text: string) => string;
  /** Numbers steps across all the buildx calls of a run. */
  nextId: () => number;
  platformOf: (stepName: string) => string | undefined;
  /** Tells the targets of a `bake` apart. */
  ownerOf?: (stepName: string) => number;
}

interface Entry {
  step: TrackedStep;
  output: LineReader;
  /** Seconds by starting time. BuildKit starts a step again for each thing that it does for it. */
  spans: Map<string, number>;
  isOpen: boolean;
  isCached: boolean;
  tasks: Set<string>;
}

/** Turns buildx's standard error into events, and remembers of each step what a diagnosis needs. */
export function trackProgress({
  emit,
  redact,
  nextId,
  platformOf,
  ownerOf = () => 0,
}: TrackerOptions): ProgressTracker {
  const entries = new Map<string, Entry>();
  const remarks: string[] = [];

  function update(step: TrackedStep, change: Partial<TrackedStep>): void {
    Object.assign(step, change);
    emit({ type: 'step', step: publicPart(step) });
  }

  function print(step: TrackedStep, text: string): void {
    const line = redact(text);
    keepLast(step.tail, line);
    emit({ type: 'log', step: publicPart(step), line });
  }

  function begin({ digest, name = '' }: Vertex): Entry {
    const step: TrackedStep = {
      id: nextId(),
      name: redact(withoutLending(name)),
      platform: platformOf(name),
      state: 'running',
      tail: [],
      lastHeardAt: Date.now(),
      names: new Set(),
    };
    const output = createLineReader((line) => print(step, line.toString()));
    const entry: Entry = { step, output, spans: new Map(), isOpen: true, isCached: false, tasks: new Set() };
    entries.set(digest, entry);
    update(step, {});
    return entry;
  }

  function conclude(entry: Entry, { started = '', completed, cached = false, error }: Vertex): void {
    entry.isCached ||= cached;
    if (!completed) return;
    entry.output.end();
    entry.spans.set(started, (Date.parse(completed) - Date.parse(started)) / 1000);
    const state = error ? (isCanceled(error) ? 'canceled' : 'failed') : entry.isCached ? 'cached' : 'done';
    const seconds = Math.round([...entry.spans.values()].reduce((total, span) => total + span) * 100) / 100;
    if (state === entry.step.state) entry.step.seconds = seconds;
    else update(entry.step, { state, seconds, error: error && redact(error) });
  }

  /** Each target that shares a step reports it again, by its own clock. The first is followed, unless another fails. */
  function isNews({ step }: Entry, { name = '', error }: Vertex): boolean {
    step.names.add(redact(withoutLending(name)));
    return ownerOf(redact(name)) === ownerOf(step.name) || (!!error && step.state !== 'failed' && !isCanceled(error));
  }

  function readStatus({ vertexes = [], statuses = [], logs = [], warnings = [] }: SolveStatus): void {
    // A message may hold a step's start, its output and its end.
    const begun = vertexes
      .filter(({ started }) => started)
      .map((vertex) => [entries.get(vertex.digest) ?? begin(vertex), vertex] as const)
      .filter(([entry, vertex]) => isNews(entry, vertex));
    for (const [entry, { completed }] of begun) entry.isOpen = !completed;
    for (const { vertex, id, total } of statuses) {
      const entry = entries.get(vertex);
      if (!entry || entry.tasks.has(id) || isTrivial(entry.step, id)) continue;
      entry.tasks.add(id);
      if (entry.isOpen && entry.step.state !== 'running') update(entry.step, { state: 'running' });
      emit({ type: 'log', step: publicPart(entry.step), line: total ? `${id} (${formatSize(total)})` : id });
    }
    for (const { vertex, data = '' } of logs) {
      const entry = entries.get(vertex);
      if (entry) entry.step.lastHeardAt = Date.now();
      entry?.output.write(Buffer.from(data, 'base64'));
    }
    for (const { vertex, short = '' } of warnings) {
      const step = entries.get(vertex)?.step;
      if (step) print(step, `WARN: ${Buffer.from(short, 'base64').toString()}`);
    }
    for (const [entry, vertex] of begun) conclude(entry, vertex);
  }

  return {
    ...createRawjsonReader(readStatus, (line) => keepLast(remarks, redact(line))),
    steps: () => [...entries.values()].map(({ step }) => step),
    fail(id, error) {
      for (const { step } of entries.values()) {
        if (step.id === id) update(step, { state: 'failed', error });
        else if (step.state === 'running') update(step, { state: 'canceled' });
      }
    },
    remarks,
  };
}

function isCanceled(error: string): boolean {
  return error.endsWith('context canceled');
}

// These take no time, and would make each step that has one appear twice.
function isTrivial({ name }: TrackedStep, task: string): boolean {
  return task.startsWith('resolve ') || /^\[internal\] load (build definition|\.dockerignore)/.test(name);
}

function publicPart({ id, name, platform, state, seconds }: TrackedStep): BuildStep {
  return { id, name, platform, state, seconds };
}

function keepLast(lines: string[], line: string): void {
  if (lines.push(line.slice(0, MAX_KEPT_LINE_LENGTH)) > TAIL_LINES) lines.shift();
}
