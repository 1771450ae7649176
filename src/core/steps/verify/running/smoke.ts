import pLimit from 'p-limit';
import { parseStringArray } from '../../../formats/dockerfile/words.ts';
import type { PlatformImage } from '../../../formats/oci/image-description.ts';
import { formatPlatform } from '../../../formats/platform/platform.ts';
import { expandWord } from '../../../formats/shell/expansion.ts';
import { parseShell } from '../../../formats/shell/syntax.ts';
import { error, warning, type Finding } from '../../../runtime/finding.ts';
import type { ProcessResult } from '../../../runtime/process.ts';
import { allFinished } from '../../../runtime/promises.ts';
import { say } from '../../../runtime/runtime.ts';
import { loadImage, type Runner } from './loaded-image.ts';
import { lastLines } from './output.ts';

const CONCURRENT_PLATFORMS = 3;
const TIMEOUT_MINUTES = 5;

/** Runs the command in each platform's image, in place of its entrypoint. */
export async function smokeTest(runner: Runner, images: PlatformImage[], command: string): Promise<Finding[]> {
  const limit = pLimit(CONCURRENT_PLATFORMS);
  // Each run cleans up after itself, even if another has thrown.
  return (await allFinished(images.map((image) => limit(() => testPlatform(runner, image, command))))).flat();
}

async function testPlatform(runner: Runner, image: PlatformImage, command: string): Promise<Finding[]> {
  const platform = formatPlatform(image.platform);
  if (image.platform.os !== 'linux') {
    const message = `The smoke test was not run for ${platform}: only Linux images can be started.`;
    return [warning({ code: 'smoke-skipped', message, fix: 'Test that image on its own system.', platform })];
  }
  await using loaded = await loadImage(runner, image);
  const { name, refusal } = loaded;
  if (refusal) return [failed(platform, 'could not be run, as the daemon did not load the image', refusal)];
  const run = ([program = '', ...args]: string[]): Promise<ProcessResult> =>
    runner.docker.run(
      ['run', '--rm', '--name', name, '--platform', platform, `--entrypoint=${program}`, name, ...args],
      {
        timeoutMilliseconds: TIMEOUT_MINUTES * 60_000,
      },
    );
  // As in a Dockerfile, a JSON list of strings is run without a shell.
  const first = await run(parseStringArray(command.trim()) ?? ['/bin/sh', '-c', command]);
  const words = lacksShell(first) ? plainWords(command) : undefined;
  const result = words ? await run(words) : first;
  if (!result.ok) {
    const ending = result.timedOut ? `ran for over ${TIMEOUT_MINUTES} minutes` : `exited with ${result.exitCode}`;
    return [failed(platform, `\`${command}\` ${ending}`, result)];
  }
  say(runner.runtime, 'verify', `The smoke test passed on ${platform}`);
  return [];
}

function lacksShell({ exitCode, stderr }: ProcessResult): boolean {
  return exitCode !== 0 && /exec: \\?"\/bin\/sh\\?": stat |executable file `\/bin\/sh` not found/.test(stderr);
}

/** The words of a command that needs no more of a shell than its quoting. */
function plainWords(command: string): string[] | undefined {
  if (/[$`<>|&;\n]/.test(command.replace(/'[^']*'/g, ''))) return undefined;
  const nothing = { arguments: [], variable: () => undefined, substitute: () => '' };
  const parsed = parseShell(command).commands[0]?.command;
  if (parsed?.type !== 'Command') return undefined;
  return [parsed.name ?? [], parsed.args]
    .flat()
    .flatMap((word) => (word.type === 'Word' ? expandWord(word, nothing) : word.text));
}

function failed(platform: string, what: string, { stdout, stderr }: ProcessResult): Finding {
  return error({
    code: 'smoke-failed',
    message: `The smoke test ${what} on ${platform}.`,
    fix: 'Fix the image or the command. It runs through /bin/sh where there is one, in place of the entrypoint.',
    platform,
    output: lastLines(stdout + stderr),
  });
}
