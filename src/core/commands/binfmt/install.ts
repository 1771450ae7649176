import type { Engine } from '../../clients/docker/docker.ts';
import { connectEngine } from '../../clients/docker/engine.ts';
import { architecturesOf } from '../../formats/binfmt/qemu.ts';
import { parsePlatforms } from '../../formats/platform/parse.ts';
import { ExitCode, usageFailure } from '../../runtime/failure.ts';
import { distinct, error, notice, warning } from '../../runtime/finding.ts';
import { enforce, reporting, type Report } from '../../runtime/report.ts';
import type { RunOptions, Runtime } from '../../runtime/runtime.ts';
import { installFromFiles, platformHealth, prepareHost } from '../../steps/host/host.ts';
import type { FileInstallRequest, InstallResult } from '../../steps/host/host.ts';

/** Those that tonistiigi/binfmt has emulators for. */
const ALL_IN_IMAGE = 'amd64,arm64,arm,386,ppc64le,s390x,riscv64,loong64,mips64le,mips64';

/** Any of `qemuPath`, `qemuSuffix`, `persistent` and `credential` chooses QEMU on this machine over an image. */
export interface InstallRequest extends FileInstallRequest {
  /** Names as people type them, or `all`, which is the default. */
  platforms?: string[];
  engine?: Engine;
  binfmtImage?: string;
}

/** Installs handlers where there is no working one, or with `reset`, in any case. */
export function installHandlers(
  request: InstallRequest = {},
  options: RunOptions = {},
): Promise<Report & InstallResult> {
  return reporting<InstallResult>(options, { platforms: [], changes: [] }, async (runtime, result) => {
    const words = (request.platforms ?? []).flatMap((list) => list.split(/[\s,]+/)).filter(Boolean);
    const isAll = (word: string): boolean => word.toLowerCase() === 'all';
    const named = architecturesOf(parsePlatforms(words.filter((word) => !isAll(word))));
    const all = words.length === 0 || words.some(isAll);
    const { qemuPath, qemuSuffix, persistent, credential, engine, binfmtImage } = request;

    if ([qemuPath, qemuSuffix, persistent, credential].every((option) => option === undefined)) {
      await installFromImage(
        runtime,
        [...named.map(({ name }) => name), ...(all ? [ALL_IN_IMAGE] : [])],
        all,
        request,
        result,
      );
    } else if (engine ?? binfmtImage) {
      throw usageFailure({
        code: 'usage',
        message:
          '--qemu-path, --qemu-suffix, --persistent and --credential use QEMU on this machine, with no image or engine.',
        fix: 'Leave out either those, or --binfmt-image and --engine.',
      });
    } else {
      await installFromFiles(runtime, all ? 'all' : named, request, result);
    }
    const natives = all ? [] : result.platforms.filter(({ runs }) => runs === 'native');
    const skipped = natives.map(({ platform }) =>
      notice({ code: 'platform-native', message: `${platform} runs natively, so it gets no handler.`, platform }),
    );
    enforce(runtime, skipped, ExitCode.refused);
  });
}

async function installFromImage(
  runtime: Runtime,
  names: string[],
  all: boolean,
  { reset, engine, binfmtImage }: InstallRequest,
  result: InstallResult,
): Promise<void> {
  const { platforms, changes, findings } = await prepareHost(runtime, await connectEngine(runtime, engine), {
    platforms: parsePlatforms(names),
    binfmt: reset ? 'reset' : 'auto',
    binfmtImage,
    thorough: true,
  });
  Object.assign(result, { platforms: platforms.map(platformHealth), changes });
  const problems = platforms.flatMap((each) => each.problems);
  // "All" means what the image has, and images differ.
  const worked = platforms.some(({ runs }) => runs === 'emulated');
  const lenient =
    all && worked && problems.every(({ code }) => code === 'installer-failed' || code === 'handler-missing');
  // A handler that still works is enough for a build, but not for somebody who asked to have it replaced.
  const unmet = findings.map((each) => (reset && each.code.startsWith('installer-') ? error(each) : each));
  enforce(runtime, distinct([...unmet, ...(lenient ? problems.map(warning) : problems)]), ExitCode.refused);
}
