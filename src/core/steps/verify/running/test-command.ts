import { withLocalImage } from '../../../clients/layout/read-layout.ts';
import { parseStringArray } from '../../../formats/dockerfile/words.ts';
import { atDigest, formatReference } from '../../../formats/oci/reference.ts';
import type { BuildStep } from '../../../runtime/event.ts';
import { error, type Finding } from '../../../runtime/finding.ts';
import { createLineReader } from '../../../runtime/lines.ts';
import { runProcess } from '../../../runtime/process.ts';
import { hideCredentials, type Redact } from '../../../runtime/redact.ts';
import type { ImageSource } from '../../image.ts';
import type { Run } from '../../run.ts';
import { loadImage } from './loaded-image.ts';
import { lastLines } from './output.ts';

const KEPT_LINES = 100;

export interface TestedImage {
  source: ImageSource;
  digest: string;
  /** The target's name, in a run of several. */
  name?: string;
  redact?: Redact;
  /** Gives each command an id among the steps that are shown. */
  nextStepId: () => number;
}

/** Runs the user's commands on this machine, in order, until one fails. */
export async function testImage(run: Run, image: TestedImage, commands: readonly string[]): Promise<Finding[]> {
  const { source } = image;
  async function runAll(reference: string): Promise<Finding[]> {
    for (const command of commands) {
      const failure = await runCommand(run, { ...image, reference }, command);
      if (failure) return [failure];
    }
    return [];
  }
  if ('reference' in source) return runAll(formatReference(atDigest(source.reference, image.digest)));

  // An image that is in no registry has a digest only in the daemon, which holds one platform under it.
  const { docker, daemon } = run.clients;
  return withLocalImage(run, source, async ({ store, platforms }) => {
    const native = platforms.find(({ platform }) => platform.architecture === daemon?.platform.architecture);
    await using loaded = await loadImage({ runtime: run, docker, store }, native ?? platforms[0]!);
    const { Id: id } = (await docker.inspect<{ Id: string }>('image', loaded.name)) ?? {};
    if (id) return await runAll(id);
    const message = 'The test could not be run, as the daemon did not load the image.';
    return [
      error({ code: 'test-failed', message, fix: 'Fix what the daemon reports.', output: loaded.refusal?.stderr }),
    ];
  });
}

async function runCommand(
  run: Run,
  { reference, name, redact = hideCredentials, nextStepId }: TestedImage & { reference: string },
  command: string,
): Promise<Finding | undefined> {
  const step: BuildStep = {
    id: nextStepId(),
    name: redact(`[${name ? `${name} ` : ''}test] ${command}`),
    state: 'running',
  };
  const tail: string[] = [];
  function print(bytes: Buffer): void {
    const line = redact(bytes.toString());
    if (tail.push(line) > KEPT_LINES) tail.shift();
    run.emit({ type: 'log', step, line });
  }
  const [stdout, stderr] = [createLineReader(print), createLineReader(print)];
  // With -e, a script of several lines fails when any of them does.
  const shell = process.platform === 'win32' ? 'sh' : '/bin/sh';
  const [program = '', ...args] = parseStringArray(command.trim()) ?? [shell, '-ec', command];
  const began = Date.now();
  run.emit({ type: 'step', step });
  const { ok, exitCode, spawnError } = await runProcess(run, program, args, {
    env: { MULTIARCH_IMAGE: reference, MULTIARCH_TARGET: name ?? '' },
    endsChildren: true,
    onStdout: stdout.write,
    onStderr: stderr.write,
  });
  for (const reader of [stdout, stderr]) reader.end();
  run.emit({ type: 'step', step: { ...step, state: ok ? 'done' : 'failed', seconds: (Date.now() - began) / 1000 } });
  if (ok) return undefined;
  const ending = spawnError
    ? `could not be started (${spawnError})`
    : exitCode
      ? `exited with ${exitCode}`
      : 'was killed';
  return error({
    code: 'test-failed',
    message: redact(`The test \`${command}\` ${ending} for ${reference}.`),
    fix: tail.some((line) => line.includes('cannot overwrite digest'))
      ? 'This daemon keeps one platform under a digest. Run `docker rmi "$MULTIARCH_IMAGE"` before the next platform.'
      : 'Fix the image or the test. The command runs on this machine, and finds the image in $MULTIARCH_IMAGE.',
    output: lastLines(tail.join('\n')),
  });
}
