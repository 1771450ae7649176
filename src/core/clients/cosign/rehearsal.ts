import type { Runtime } from '../../runtime/runtime.ts';
import { errorOf, runCosign, signArguments, valueOf, type Signing } from './cosign.ts';

const NO_IMAGE = 'NO IMAGE';
const REACHED_THE_END = /could not parse reference|exactly one of: key/;

/**
 * What cosign has against these flags, if anything. It has no dry run, and `--help` judges each flag only by itself.
 * So it is asked to sign a name that no image can have, which it reads only after its own checks.
 */
export async function rehearse(runtime: Runtime, signing: Signing): Promise<string | undefined> {
  // cosign 2 would log in and get a certificate before it reads the name. Two kinds of key stop it just short of that.
  const logsIn = signing.key === undefined || valueOf(signing, runtime.env, 'issue-certificate');
  const stop = logsIn ? ['--key=none', '--sk=true'] : [];
  const { ok, stderr } = await runCosign(runtime, [...signArguments(signing, []), ...stop, NO_IMAGE]);
  return ok || REACHED_THE_END.test(stderr) ? undefined : errorOf(stderr).replace(`signing [${NO_IMAGE}]: `, '');
}
