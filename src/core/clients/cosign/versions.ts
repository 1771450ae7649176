// Makes the same flags mean the same to cosign 2 and 3. Version 2.6 brought the signing config, a list of services, and
// version 3 fetches Sigstore's unless it is told not to.
import type { Environment } from '../../runtime/runtime.ts';
import { isFalse, valueOf, type Signing } from './cosign.ts';

const SERVICES = ['rekor-url', 'fulcio-url', 'oidc-issuer', 'timestamp-server-url'];

/** Beside Sigstore's list, cosign refuses other services and the old format. It refuses `tlog-upload=false`, or ignores it. */
export function forNewCosign(signing: Signing, env: Environment): Signing {
  const value = (flag: string): string | undefined => valueOf(signing, env, flag);
  const hasChosen = value('signing-config') || value('use-signing-config');
  const conflicts = SERVICES.some(value) || isFalse(value('tlog-upload')) || isFalse(value('new-bundle-format'));
  return hasChosen || !conflicts ? signing : { ...signing, flags: [...signing.flags, ['use-signing-config', 'false']] };
}

/** Before 2.6 there is nothing to turn off, and no flag to do it with. */
export function forOldCosign(signing: Signing): Signing {
  const turnsOff = ([name, value]: Signing['flags'][number]): boolean =>
    ['use-signing-config', 'new-bundle-format'].includes(name) && isFalse(value);
  return { ...signing, flags: signing.flags.filter((flag) => !turnsOff(flag)) };
}
