import { setTimeout as sleep } from 'node:timers/promises';
import { error, type Finding } from '../../../runtime/finding.ts';
import { say } from '../../../runtime/runtime.ts';
import { packageOf } from '../layers/names.ts';
import { allowing } from '../rules/findings.ts';
import { startContainer, type ContainerRequest, type ContainerState } from './container.ts';
import type { Runner } from './loaded-image.ts';
import { fatalEnding } from './outcomes.ts';
import { lastLines } from './output.ts';
import type { Candidate } from './start.ts';

const MAX_SECONDS = 60;
const POLL_MILLISECONDS = 300;
/** Loads the package that its argument names, as CommonJS or else as a module. */
const LOAD = `
const name = process.argv[1];
try { require(name); process.exit(0); } catch (error) { if (!/ESM|ASYNC|NOT_EXPORTED/.test(error.code)) throw error; }
import(name).then(() => process.exit(0), (error) => { console.error(error); process.exit(1); });`;
/** A package may also fail for want of a peer or a setting, which says nothing of its addon. */
const ABOUT_ADDON = /\.node\b|native|binding|prebuil|addon|unsupported (platform|arch)/i;

export function isAboutAddon({ code }: Finding): boolean {
  return code === 'addon-missing';
}

/**
 * Settles a platform's warnings of missing addons by loading their packages with the image's `node`. Each warning goes,
 * becomes an error, or stays if that told nothing.
 */
export async function settleAddons(
  runner: Runner,
  candidate: Candidate,
  { node, warnings }: { node?: string; warnings: Finding[] },
): Promise<Finding[]> {
  if (!node || candidate.refusal) return warnings;
  const settled: Finding[] = [];
  for (const finding of warnings) {
    const owner = packageOf(finding.path ?? '') ?? '';
    const [, directory, name] = /^(.*)\/node_modules\/(.+)$/.exec(owner) ?? [];
    const command = { argv: [node, '-e', LOAD, name ?? ''], directory: directory || '/' };
    const state = name ? await runToEnd(runner, { ...candidate, command }) : undefined;
    if (state?.exitCode === 0) {
      say(runner.runtime, 'verify', `${name} loads on ${finding.platform} without its addon`);
    } else if (state && isForWantOfAddon(state)) {
      const message = `${name} does not load: it has no addon for ${finding.platform}, and needs one.`;
      const fix = `Let its install script compile one, or use a version that has one. If nothing loads it, ${allowing(owner)}`;
      settled.push(error({ ...finding, message, fix, output: lastLines(state.output) }));
    } else {
      settled.push(finding);
    }
  }
  return settled;
}

async function runToEnd(runner: Runner, request: ContainerRequest): Promise<ContainerState> {
  const { signal } = runner.runtime;
  const look = await startContainer(runner, request);
  for (const deadline = Date.now() + MAX_SECONDS * 1000; ;) {
    await sleep(POLL_MILLISECONDS, undefined, { signal }).catch(() => signal.throwIfAborted());
    const state = await look();
    if (state.status === 'exited' || state.status === 'refused' || Date.now() > deadline) return state;
  }
}

function isForWantOfAddon(state: ContainerState): boolean {
  if (state.status === 'refused' || state.status === 'starting') return false;
  // Without the stack, whose paths may hold any word.
  const errors = state.output.match(/^\w*Error\b.*/gm) ?? [];
  return !!fatalEnding(state) || (state.status === 'exited' && errors.some((line) => ABOUT_ADDON.test(line)));
}
