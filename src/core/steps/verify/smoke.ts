import { randomBytes } from 'node:crypto';
import pLimit from 'p-limit';
import { createDocker, type Docker } from '../../clients/docker/docker.ts';
import { loadArchive } from '../../clients/docker/load-archive.ts';
import { blobPath } from '../../clients/layout/write-layout.ts';
import type { ContentStore, ImageDescription, PlatformImage } from '../../formats/oci/image-description.ts';
import { formatPlatform } from '../../formats/platform/platform.ts';
import { expandWord } from '../../formats/shell/expansion.ts';
import { parseShell } from '../../formats/shell/syntax.ts';
import { error, warning, type Finding } from '../../runtime/finding.ts';
import type { ProcessResult } from '../../runtime/process.ts';
import { allFinished } from '../../runtime/promises.ts';
import { say, unstoppable, type Runtime } from '../../runtime/runtime.ts';

const CONCURRENT_PLATFORMS = 3;
const TIMEOUT_MINUTES = 5;
const OUTPUT_LINES = 30;

/** Runs the command in each platform's image, in place of its entrypoint. */
export async function smokeTest(
  runtime: Runtime,
  docker: Docker,
  { store, platforms }: Pick<ImageDescription, 'store' | 'platforms'>,
  command: string,
): Promise<Finding[]> {
  const limit = pLimit(CONCURRENT_PLATFORMS);
  const runs = platforms.map((image) => limit(() => testPlatform(runtime, docker, { store, image }, command)));
  // Each run cleans up after itself, even if another has thrown.
  return (await allFinished(runs)).flat();
}

interface Candidate {
  store: ContentStore;
  image: PlatformImage;
}

async function testPlatform(
  runtime: Runtime,
  docker: Docker,
  candidate: Candidate,
  command: string,
): Promise<Finding[]> {
  const platform = formatPlatform(candidate.image.platform);
  if (candidate.image.platform.os !== 'linux') {
    const message = `The smoke test was not run for ${platform}: only Linux images can be started.`;
    return [warning({ code: 'smoke-skipped', message, fix: 'Test that image on its own system.', platform })];
  }
  const name = `multiarch-build-smoke-${randomBytes(6).toString('hex')}`;
  const run = ([program = '', ...args]: string[]): Promise<ProcessResult> =>
    docker.run(['run', '--rm', '--name', name, '--platform', platform, `--entrypoint=${program}`, name, ...args], {
      timeoutMilliseconds: TIMEOUT_MINUTES * 60_000,
    });
  let result: ProcessResult | undefined;
  try {
    const loaded = await load(docker, candidate, name);
    if (!loaded.ok) return [failed(platform, 'could not be run, as the daemon did not load the image', loaded)];
    result = await run(execForm(command) ?? ['/bin/sh', '-c', command]);
    const words = lacksShell(result) ? plainWords(command) : undefined;
    if (words) result = await run(words);
    if (!result.ok) {
      const ending = result.timedOut ? `ran for over ${TIMEOUT_MINUTES} minutes` : `exited with ${result.exitCode}`;
      return [failed(platform, `\`${command}\` ${ending}`, result)];
    }
    say(runtime, 'verify', `The smoke test passed on ${platform}`);
    return [];
  } finally {
    const despiteAbort = createDocker(unstoppable(runtime), docker);
    if (!result?.ok) await despiteAbort.run(['rm', '--force', '--volumes', name]);
    await despiteAbort.run(['rmi', '--force', name]);
  }
}

/**
 * Hands the daemon the very layers that were verified, so it needs no access to where they are.
 * A label makes the image ours alone: removing it cannot touch one that the user has.
 */
async function load(docker: Docker, { store, image }: Candidate, name: string): Promise<ProcessResult> {
  const [{ layers }, original] = await Promise.all([image.manifest(), image.config()]);
  const config = { ...original, config: { ...original.config, Labels: { 'multiarch-build.smoke': name } } };
  const entry = {
    Config: 'config.json',
    RepoTags: [`${name}:latest`],
    Layers: layers.map(({ digest }) => blobPath(digest)),
  };
  return loadArchive(docker, { documents: { 'config.json': config, 'manifest.json': [entry] }, blobs: layers }, store);
}

/** As in a Dockerfile, a JSON list of strings is run without a shell. */
function execForm(command: string): string[] | undefined {
  try {
    const words: unknown = JSON.parse(command);
    return Array.isArray(words) && words.every((word) => typeof word === 'string') ? words : undefined;
  } catch {
    return undefined;
  }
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
    output: `${stdout}${stderr}`.trimEnd().split('\n').slice(-OUTPUT_LINES).join('\n').slice(-8192) || undefined,
  });
}
