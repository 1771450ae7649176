import { access, constants, realpath, stat } from 'node:fs/promises';
import { isAbsolute } from 'node:path';
import { readDockerfile, type DockerfileRequest, type DockerfileSource } from '../clients/context/dockerfile-source.ts';
import { openContext } from '../clients/context/open-context.ts';
import type { DockerfileOptions } from '../formats/dockerfile/frontend-options.ts';
import { parsePlatforms } from '../formats/platform/parse.ts';
import { temporaryDirectory } from '../runtime/directories.ts';
import { ExitCode, Failure, messageOf, usageFailure } from '../runtime/failure.ts';
import { hideCredentials } from '../runtime/redact.ts';
import { replaceFile } from '../runtime/replace-file.ts';
import { announce, reporting, type Report } from '../runtime/report.ts';
import { say, type RunOptions } from '../runtime/runtime.ts';
import { listWords } from '../runtime/text.ts';
import {
  accelerate,
  listLoans,
  moveStages,
  stageLeft,
  type HeavyStep,
  type LeftStage,
  type MovedStage,
} from '../acceleration/acceleration.ts';

export interface OptimizeRequest extends DockerfileRequest, DockerfileOptions {
  /** Matters only to a Dockerfile that picks its stages by platform. Default: amd64 and arm64. */
  platforms?: string[];
  /** Change the Dockerfile itself. */
  write?: boolean;
}

export interface OptimizeResult {
  file?: string;
  /** A unified diff. Empty when no stage can move. */
  diff: string;
  moved: MovedStage[];
  left: LeftStage[];
  /** Those of `left` that `build --accelerate` moves all the same. They are not certain enough to be written. */
  movedOnlyByBuild: MovedStage[];
  /** What `build --accelerate` would do about each step that compiles or installs. */
  heavySteps: HeavyStep[];
  written: boolean;
}

export type OptimizeReport = Report & OptimizeResult;

/** Shows, or makes, the change to a Dockerfile that takes its build stages out of emulation. */
export function optimize(request: OptimizeRequest = {}, options: RunOptions = {}): Promise<OptimizeReport> {
  const initial: OptimizeResult = {
    diff: '',
    moved: [],
    left: [],
    movedOnlyByBuild: [],
    heavySteps: [],
    written: false,
  };
  return reporting(options, initial, async (runtime, result) => {
    const platforms = parsePlatforms(request.platforms ?? []);
    await using scratch = await temporaryDirectory(runtime);
    const access = { secrets: new Map<string, string>(), redact: hideCredentials, scratch: scratch.path };
    const source = await openContext(runtime, await readDockerfile(runtime, request), access);
    const settings = { ...request, platforms, env: runtime.env, signal: runtime.signal };
    const { bytes, hunks, moved, left, unread, isTooLarge } = await moveStages(source, {
      ...settings,
      isPermanent: true,
    });
    if (unread) {
      throw usageFailure({
        code: 'optimize-unreadable',
        message: `${source.name} cannot be optimized: ${unread}.`,
        fix: isTooLarge
          ? 'Divide it into smaller Dockerfiles, or build it as it is.'
          : 'Name a local Dockerfile that `docker buildx build --check` accepts.',
      });
    }
    // A build has a fallback, so it can do more than what is certain.
    const { heavySteps, moved: movedByBuild } = await accelerate(source, settings);
    const written = new Set(moved.map(({ line }) => line));
    const movedOnlyByBuild = movedByBuild.filter(({ line }) => !written.has(line));
    Object.assign(result, {
      file: source.name,
      moved,
      left,
      movedOnlyByBuild,
      heavySteps,
      diff: moved.length > 0 ? unifiedDiff(source, hunks()) : '',
    });
    announce(
      runtime,
      left.map((stage) => stageLeft(source, stage)),
    );
    if (request.write && moved.length > 0) {
      await saveDockerfile(source, bytes);
      result.written = true;
    }
    say(runtime, 'plan', summary(result));
    if (movedOnlyByBuild.length > 0)
      say(
        runtime,
        'plan',
        `build --accelerate moves ${listMoves(movedOnlyByBuild)}, since it can fall back on the original`,
      );
    // Lending takes hundreds of lines that nobody would want to keep, so it is never written.
    const loans = listLoans(heavySteps);
    if (loans) say(runtime, 'plan', `build --accelerate lends the build platform's ${loans}`);
  });
}

function summary({ file, moved, left, written }: OptimizeResult): string {
  if (moved.length === 0)
    return left.length > 0 ? 'No stage can move for good' : 'Nothing to move: no stage runs on the target';
  const stages = listMoves(moved);
  return written ? `Moved ${stages} to $BUILDPLATFORM in ${file}` : `Add --write to move ${stages} to $BUILDPLATFORM`;
}

function listMoves(moved: readonly MovedStage[]): string {
  return listWords(moved.map(({ stage, recipe, copy }) => `${copy ? 'the bundling of ' : ''}${stage} (${recipe})`));
}

function unifiedDiff({ name }: DockerfileSource, hunks: string): string {
  const [oldName, newName] = isAbsolute(name) ? [name, name] : [`a/${name}`, `b/${name}`];
  return `--- ${oldName}\n+++ ${newName}\n${hunks}`;
}

async function saveDockerfile({ path, name }: DockerfileSource, bytes: Uint8Array): Promise<void> {
  if (!path) {
    throw usageFailure({
      code: 'optimize-no-file',
      message: 'The Dockerfile came from standard input, so `--write` has no file to change.',
      fix: 'Name the file with `--file`, or drop `--write`.',
    });
  }
  const target = await realpath(path);
  try {
    await access(target, constants.W_OK);
    await replaceFile(target, bytes, await stat(target));
  } catch (thrown) {
    throw new Failure(
      ExitCode.failed,
      {
        code: 'optimize-write-failed',
        message: `Cannot change ${name}, which is as it was: ${messageOf(thrown)}.`,
        fix: 'Make the file and its folder writable, or use `multiarch-build build --accelerate`, which changes no file.',
      },
      { cause: thrown },
    );
  }
}
