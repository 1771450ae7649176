import type { Engine } from '../../clients/docker/docker.ts';
import { connectEngine } from '../../clients/docker/daemon.ts';
import type { Architecture } from '../../formats/platform/architectures.ts';
import { parsePlatforms } from '../../formats/platform/parse.ts';
import { ExitCode } from '../../runtime/failure.ts';
import { distinct, error, warning } from '../../runtime/finding.ts';
import { enforce } from '../../runtime/report.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { InstallResult } from './install-files.ts';
import { platformHealth, prepareHost } from './prepare.ts';

/** Those that tonistiigi/binfmt has emulators for. */
const ALL_IN_IMAGE = 'amd64,arm64,arm,386,ppc64le,s390x,riscv64,loong64,mips64le,mips64';

export interface ImageInstallRequest {
  reset?: boolean;
  engine?: Engine;
  binfmtImage?: string;
}

/** Runs the installer image for the named architectures, and with `all`, for every other that it has. Yields what it did before it judges that. */
export async function* installFromImage(
  runtime: Runtime,
  { named, all }: { named: readonly Architecture[]; all: boolean },
  { reset, engine, binfmtImage }: ImageInstallRequest,
): AsyncGenerator<InstallResult> {
  const { platforms, changes, findings } = await prepareHost(runtime, await connectEngine(runtime, engine), {
    platforms: parsePlatforms([...named.map(({ name }) => name), ...(all ? [ALL_IN_IMAGE] : [])]),
    binfmt: reset ? 'reset' : 'auto',
    binfmtImage,
    thorough: true,
  });
  yield { platforms: platforms.map(platformHealth), changes };
  const problems = platforms.flatMap((each) => each.problems);
  // "All" means what the image has, and images differ.
  const worked = platforms.some(({ runs }) => runs === 'emulated');
  const lenient =
    all && worked && problems.every(({ code }) => code === 'installer-failed' || code === 'handler-missing');
  // A handler that still works is enough for a build, but not for somebody who asked to have it replaced.
  const unmet = findings.map((each) => (reset && each.code.startsWith('installer-') ? error(each) : each));
  enforce(runtime, distinct([...unmet, ...(lenient ? problems.map(warning) : problems)]), ExitCode.refused);
}
