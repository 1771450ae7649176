import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { formatAttributes } from '../../core/formats/buildx/attributes.ts';
import { warning } from '../../core/runtime/finding.ts';
import { announce } from '../../core/runtime/report.ts';
import type { Environment } from '../../core/runtime/runtime.ts';
import type { Step } from '../step.ts';
import type { Inputs } from './inputs.ts';
import { parseList, splitPair } from './list.ts';

/** Values travel in the environment alone, so they are in no file and no command line. */
export interface Secrets {
  /** For `--secret`. */
  specifications: string[];
  env: Record<string, string>;
}

type Source = { value: string } | { env: string } | { src: string };
type Secret = { id: string } & Source;

/** All that the runner should mask. This never throws, since it comes before any error can be shown. */
export function textsToMask(inputs: Inputs, env: Environment): string[] {
  const entriesOf = (name: string, rule: 'secrets' | 'csv'): string[] => {
    try {
      return inputs.list(name, rule);
    } catch {
      return parseList(inputs.raw(name), 'raw');
    }
  };
  const texts = [
    inputs.raw('github-token'),
    ...entriesOf('secrets', 'secrets').map((entry) => parseEntry(entry)?.[1] ?? entry),
    ...entriesOf('secret-envs', 'csv').map((entry) => env[splitPair(entry)[1]] ?? ''),
  ];
  // The runner masks the log line by line, and older ones do not split a value themselves.
  return [...new Set(texts.flatMap((text) => parseList(text, 'raw')))];
}

/** An entry that cannot be used is only a warning: a fork's pull request gets its secrets empty, and still builds. */
export function readSecrets(step: Step, context: string): Secrets {
  const given = [...fromVariables(step), ...fromValues(step), ...fromFiles(step)];
  const secrets: Secrets = { specifications: [], env: {} };
  for (const [index, { id, ...source }] of [...given, ...gitToken(step, context, given)].entries()) {
    const variable = `MULTIARCH_BUILD_SECRET_${index + 1}`;
    if ('value' in source) secrets.env[variable] = source.value;
    secrets.specifications.push(formatAttributes({ id, ...('value' in source ? { env: variable } : source) }));
  }
  return secrets;
}

function fromValues(step: Step): Secret[] {
  return readEntries(step, 'secrets', 'secrets').map(({ id, value }) => ({ id, value }));
}

function fromVariables(step: Step): Secret[] {
  return readEntries(step, 'secret-envs', 'csv').map(({ id, value, place }) => {
    if (step.runtime.env[value] !== undefined) return { id, env: value };
    // What is no variable's name may be the secret itself, so it must not reach the command line.
    warn(step, `${place} names a variable that is not set, so the secret is empty.`, 'Set it under `env:`.');
    return { id, value: '' };
  });
}

function fromFiles(step: Step): Secret[] {
  return readEntries(step, 'secret-files', 'lines').flatMap(({ id, value, place }) => {
    if (existsSync(resolve(step.runtime.cwd, value))) return [{ id, src: value }];
    warn(step, `${place} names a file that does not exist, so it is left out.`, 'Paths start at the workspace.');
    return [];
  });
}

function gitToken({ inputs, run }: Step, context: string, given: Secret[]): Secret[] {
  // BuildKit sends a token with a host in its name to that host only.
  const id = `GIT_AUTH_TOKEN.${run.serverHost}`;
  const value = inputs.text('github-token');
  const isOverridden = given.some((secret) => secret.id === 'GIT_AUTH_TOKEN' || secret.id === id);
  return value && context.startsWith(run.gitContext) && !isOverridden ? [{ id, value }] : [];
}

function readEntries(step: Step, name: string, rule: 'secrets' | 'csv' | 'lines') {
  return step.inputs.list(name, rule).flatMap((entry, index) => {
    const place = `Entry ${index + 1} of "${name}"`;
    const pair = parseEntry(entry);
    if (pair) return [{ id: pair[0], value: pair[1], place }];
    const fix = 'Write ID=VALUE, and put quotes round the whole entry if the value has several lines.';
    warn(step, `${place} is empty or not of the form ID=VALUE, so it is left out.`, fix);
    return [];
  });
}

// An unquoted value of several lines falls apart into entries. Its base64 and JSON lines must not pass for ids.
function parseEntry(entry: string): [id: string, value: string] | undefined {
  const [id, value] = splitPair(entry);
  return /^[\p{L}\p{N}_.:@/-]+$/u.test(id) && value !== '' && !/^=\s*$/.test(value) ? [id, value] : undefined;
}

function warn({ runtime }: Step, message: string, fix: string): void {
  announce(runtime, [warning({ code: 'secret-entry-unusable', message, fix })]);
}
