import { posix } from 'node:path';
import { splitRecord } from '../csv.ts';
import { flagValues, type Instruction } from './parse.ts';
import type { Origin, State, Step, Transfer } from './stage.ts';
import { atLine, Unreadable } from './unreadable.ts';
import { applyArg, applyEnv, evaluate, type VariableScope } from './variables.ts';
import { splitAssignment, splitOnSpaces } from './words.ts';

type FindOrigin = (name: string) => Origin;

/** Follows a stage's instructions, keeping track of its variables and working directory. */
export function followSteps(
  instructions: readonly Instruction[],
  start: State,
  scope: VariableScope,
  findOrigin: FindOrigin,
): { steps: Step[]; end: State } {
  let state = start;
  const steps = instructions.map((instruction) =>
    atLine(instruction.line, () => {
      const step = describeStep(instruction, state, scope, findOrigin);
      state = stateAfter(instruction, state, scope);
      return step;
    }),
  );
  return { steps, end: state };
}

function describeStep(instruction: Instruction, state: State, { escape }: VariableScope, findOrigin: FindOrigin): Step {
  const valueOf = (word: string): string => evaluate(word, state.variables, escape).value;
  const transfer = (from: string | undefined, sources: string[], destination: string): Transfer => ({
    origin: from ? findOrigin(from) : undefined,
    from,
    sources,
    destination: posix.join(
      posix.isAbsolute(destination) ? '/' : state.workdir,
      destination.replace(/(^|\/)\.$/, '$1./'),
    ),
  });

  if (instruction.keyword === 'COPY' || instruction.keyword === 'ADD') {
    const paths = (instruction.json ?? splitOnSpaces(instruction.rest)).map(valueOf);
    const [from] = flagValues(instruction, 'from');
    const sources = paths.slice(0, -1).filter((path) => !path.startsWith('<<'));
    return { ...state, instruction, paths, mounts: [], transfers: [transfer(from, sources, paths.at(-1) ?? '')] };
  }
  const mounts = flagValues(instruction, 'mount').map((record) => parseMount(record, valueOf));
  const transfers = mounts
    .filter((mount) => mount.has('from') || mount.get('type') === 'bind')
    .map((mount) => transfer(mount.get('from'), [mount.get('source') ?? '.'], mount.get('target') ?? ''));
  return { ...state, instruction, paths: [], mounts, transfers };
}

const MOUNT_ALIASES = new Map(Object.entries({ src: 'source', dst: 'target', destination: 'target', ro: 'readonly' }));

function parseMount(record: string, valueOf: (word: string) => string): Map<string, string> {
  const options = new Map([['type', 'bind']]);
  const fields = splitRecord(record);
  if (!fields) throw new Unreadable('the quotes of a --mount do not enclose a whole field');
  for (const { name, value = 'true' } of fields.filter(Boolean).map(splitAssignment)) {
    const key = MOUNT_ALIASES.get(name.toLowerCase()) ?? name.toLowerCase();
    options.set(key, key === 'type' || key === 'sharing' ? valueOf(value).toLowerCase() : valueOf(value));
  }
  return options;
}

function stateAfter(instruction: Instruction, { variables, workdir }: State, scope: VariableScope): State {
  switch (instruction.keyword) {
    case 'ARG':
      return { workdir, variables: applyArg(instruction, variables, scope) };
    case 'ENV':
      return { workdir, variables: applyEnv(instruction, variables, scope) };
    case 'WORKDIR':
      return { variables, workdir: posix.resolve(workdir, evaluate(instruction.rest, variables, scope.escape).value) };
    default:
      return { variables, workdir };
  }
}
