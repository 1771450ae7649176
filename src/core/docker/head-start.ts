import { execFile, type ChildProcess } from 'node:child_process';
import type { Runtime } from '../system/runtime.ts';

export const INFO_ARGUMENTS = ['info', '--format', '{{json .}}'];

// A daemon that is slower than this is asked again in the ordinary way, which also explains what is wrong.
const PATIENCE_MILLISECONDS = 3000;

let pending: { child: ChildProcess; answer: Promise<string> } | undefined;

/** `docker info` takes about as long as loading the CLI, so the CLI asks first and loads meanwhile. */
export function askDaemonEarly(): void {
  let child!: ChildProcess;
  const answer = new Promise<string>((resolve) => {
    child = execFile('docker', INFO_ARGUMENTS, { timeout: PATIENCE_MILLISECONDS }, (_, stdout) => resolve(stdout));
  });
  pending = { child, answer };
}

/** What was asked early, once, and only for a runtime that would have asked the same daemon. */
export function takeEarlyAnswer({ env }: Runtime): Promise<string> | undefined {
  if (env !== process.env) return undefined;
  const answer = pending?.answer;
  pending = undefined;
  return answer;
}

/** For a command that has ended without needing it. */
export function dropEarlyAnswer(): void {
  pending?.child.kill();
}
