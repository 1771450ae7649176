import { release } from 'node:os';
import { requireLinux } from '../clients/binfmt/access.ts';
import { withImageCache } from '../clients/rootfs/image-cache.ts';
import type { Rule } from '../formats/binfmt/entry.ts';
import { parsePlatforms } from '../formats/platform/parse.ts';
import type { AttachOptions } from '../runtime/attach.ts';
import { reporting, type Report } from '../runtime/report.ts';
import type { RunOptions } from '../runtime/runtime.ts';
import { emulatorRules, type EmulatorSource } from '../steps/host/host.ts';
import { launch, prepareInvocation, refuseOldKernel, type InvocationRequest } from '../steps/launch/launch.ts';

export interface ExecRequest extends InvocationRequest, EmulatorSource, AttachOptions {
  /** What to emulate, besides what the root's programs need. The first also chooses among an image's platforms. */
  platforms?: string[];
}

export interface ExecResult {
  /** The private handlers that the command had. */
  handlers: Rule[];
}

/**
 * Runs a command on this process's standard streams, in a user namespace with a binfmt_misc of its own.
 * The report's exit code is the command's. It needs no root and no daemon, and is no security boundary.
 */
export async function exec(request: ExecRequest, options: RunOptions = {}): Promise<Report & ExecResult> {
  let exitCode = 0;
  const report = await reporting<ExecResult>(options, { handlers: [] }, async (runtime, result) => {
    const platforms = parsePlatforms(request.platforms ?? []);
    requireLinux('exec');
    refuseOldKernel(release());
    await withImageCache(runtime, async (cache) => {
      const invocation = await prepareInvocation(runtime, cache, request, platforms);
      result.handlers = await emulatorRules(runtime, cache, invocation.architectures, request);
      exitCode = await launch(runtime, invocation, result.handlers, request);
    });
  });
  return report.ok ? { ...report, ok: exitCode === 0, exitCode } : report;
}
