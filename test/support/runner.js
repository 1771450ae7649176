import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { parse } from 'yaml';
import { checkout } from './cli.js';
import { directoryWith } from './files.js';

export const TOKEN = 'ghs_tokenOfThisJob';
export const manifest = parse(readFileSync(`${checkout}action.yml`, 'utf8'));

/** A directory with action.yml and a fresh bundle, and nothing else. */
export async function installAction() {
  const directory = directoryWith();
  copyFileSync(`${checkout}action.yml`, join(directory, 'action.yml'));
  await execa(process.execPath, [`${checkout}scripts/bundle.js`, 'action', join(directory, 'dist/action')]);
  return directory;
}

/**
 * A job as GitHub's runner runs it, with `files` in its workspace. The Action gets what a runner gives it and no more.
 * `step` runs the Action, and `finish` runs the post steps, last first.
 */
export function startJob(action, { files, env, event = {} } = {}) {
  const [workspace, temp, own] = [files, {}, { 'event.json': JSON.stringify(event) }].map((each) =>
    directoryWith(each),
  );
  const jobEnv = {
    PATH: process.env.PATH,
    HOME: process.env.HOME,
    CI: 'true',
    GITHUB_ACTIONS: 'true',
    GITHUB_SERVER_URL: 'https://github.example',
    GITHUB_REPOSITORY: 'Octo/App',
    GITHUB_REF: 'refs/heads/main',
    GITHUB_SHA: 'c0ffee'.padEnd(40, '0'),
    GITHUB_RUN_ID: '7',
    GITHUB_RUN_ATTEMPT: '2',
    GITHUB_EVENT_PATH: join(own, 'event.json'),
    GITHUB_WORKSPACE: workspace,
    RUNNER_TEMP: temp,
    ...env,
  };
  const posts = [];
  return {
    workspace,
    temp,
    async step(inputs, onSpawn) {
      const stepEnv = { ...jobEnv, ...inputVariables(inputs) };
      const result = await runScript(join(action, manifest.runs.main), stepEnv, onSpawn);
      const state = Object.entries(result.state).map(([name, value]) => [`STATE_${name}`, value]);
      posts.unshift({ ...stepEnv, ...Object.fromEntries(state) });
      return result;
    },
    async finish() {
      const results = [];
      for (const postEnv of posts.splice(0)) results.push(await runScript(join(action, manifest.runs.post), postEnv));
      return results;
    },
  };
}

/** Shows the log when a step's exit code is not the expected one. */
export function expectStep({ exitCode, log }, expected) {
  expect({ exitCode, log: exitCode === expected ? '' : log }).toEqual({ exitCode: expected, log: '' });
}

/** Each input of action.yml as the runner evaluates it. */
export function withDefaults(inputs) {
  expect(Object.keys(manifest.inputs)).toEqual(expect.arrayContaining(Object.keys(inputs)));
  const valueOf = (name, input) => String(inputs[name] ?? input.default?.replace('${{ github.token }}', TOKEN) ?? '');
  return Object.fromEntries(Object.entries(manifest.inputs).map(([name, input]) => [name, valueOf(name, input)]));
}

function inputVariables(inputs) {
  return Object.fromEntries(
    Object.entries(withDefaults(inputs)).map(([name, value]) => [`INPUT_${name.toUpperCase()}`, value]),
  );
}

async function runScript(script, env, onSpawn) {
  const directory = directoryWith();
  const files = ['GITHUB_OUTPUT', 'GITHUB_STATE', 'GITHUB_STEP_SUMMARY'].map((name) => [name, join(directory, name)]);
  for (const [, path] of files) writeFileSync(path, '');
  const child = execa(process.env.MULTIARCH_LAB ? manifest.runs.using : process.execPath, [script], {
    cwd: env.GITHUB_WORKSPACE,
    env: { ...Object.fromEntries(files), ...env },
    extendEnv: false,
    all: true,
    reject: false,
  });
  onSpawn?.(child);
  const { exitCode, all } = await child;
  const [outputs, state, summary] = files.map(([, path]) => readFileSync(path, 'utf8'));
  const lines = all.split(/\r\n|\r|\n/);
  const commands = lines.flatMap((line) => parseCommand(line) ?? []);
  return {
    exitCode,
    // Unmasked, so that a test sees what the Action itself lets out.
    log: lines.filter((line) => parseCommand(line)?.name !== 'add-mask').join('\n'),
    commands,
    masks: commands.filter(({ name }) => name === 'add-mask').map(({ message }) => message),
    annotations: commands.filter(({ name }) => ['error', 'warning', 'notice'].includes(name)),
    outputs: parseValues(outputs),
    state: parseValues(state),
    summary,
  };
}

/** The runner obeys `::name::` at the start of a line, and the older `##[name]` anywhere in one. */
function parseCommand(line) {
  const match = /^\s*::([\w-]+)(?: (.*?))?::(.*)$/.exec(line) ?? /##\[([\w-]+)(?: (.*?))?\](.*)$/.exec(line);
  if (!match) return undefined;
  const [, name, properties, message] = match;
  const pairs = properties?.split(',').map((pair) => pair.split('=').map(decodeURIComponent)) ?? [];
  return { ...Object.fromEntries(pairs), name, message: message.replace(/%(0D|0A|25)/g, decodeURIComponent) };
}

function parseValues(text) {
  return Object.fromEntries(
    [...text.matchAll(/^(.+?)<<(.+)\r?\n([^]*?)\r?\n\2$/gm)].map(([, name, , value]) => [name, value]),
  );
}
