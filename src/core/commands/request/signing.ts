import { errorOf, redactorFor, runCosign, type Signing } from '../../clients/cosign/cosign.ts';
import { rehearse } from '../../clients/cosign/rehearsal.ts';
import { forNewCosign, forOldCosign } from '../../clients/cosign/versions.ts';
import { splitFields } from '../../formats/buildx/attributes.ts';
import { refusal, usageFailure } from '../../runtime/failure.ts';
import type { Runtime } from '../../runtime/runtime.ts';

/** With any of these, cosign could succeed and leave an image unsigned. */
const RESERVED = ['upload', 'recursive', 'help'];

/** Reads `--sign`, and has cosign try the flags and the key, so that no build ends in a signature that cannot be made. */
export async function readSigning(runtime: Runtime, text: string | undefined): Promise<Signing | undefined> {
  if (text === undefined) return undefined;
  const signing = await forInstalledCosign(runtime, parseSigning(text));
  if (signing.key === undefined) checkIdentity(runtime, signing);
  // A bad key would fail the rehearsal too, but has a finding of its own.
  const [objection] = await Promise.all([rehearse(runtime, signing), checkKey(runtime, signing)]);
  if (objection !== undefined) throw objected(redactorFor(runtime, signing)(objection));
  return signing;
}

export function parseSigning(text: string): Signing {
  const fields = splitFields('--sign', text).map((field) => field.trim());
  const pairs = fields.flatMap((field, index): Signing['flags'] => {
    if (field === 'keyless') return [];
    const [, name, value = ''] = /^([a-z][a-z\d-]*)=(.*)$/s.exec(field) ?? [];
    // The text is not repeated: it may hold a token.
    if (!name) throw invalid(`its field ${index + 1} is not of the form NAME=VALUE`);
    if (RESERVED.includes(name)) throw invalid(`${name}= could leave an image unsigned`);
    return [[name, value]];
  });
  const keys = pairs.filter(([name]) => name === 'key').map(([, value]) => value);
  if (keys.length + Number(fields.includes('keyless')) !== 1) throw invalid('it must name one key, or say keyless');
  // Most likely an unset variable, and cosign would take it for keyless.
  if (keys[0] === '') throw invalid('its key is empty');
  return { key: keys[0], flags: pairs.filter(([name]) => name !== 'key') };
}

/** Asks for the flag and not for the version, which some builds of cosign do not know. */
async function forInstalledCosign(runtime: Runtime, signing: Signing): Promise<Signing> {
  const { ok, spawnError } = await runCosign(runtime, ['sign', '--signing-config=', '--help']);
  if (spawnError) {
    throw refusal({
      code: 'cosign-missing',
      message: `\`--sign\` needs cosign, which could not be started (${spawnError}).`,
      fix: 'Install it: https://docs.sigstore.dev/cosign/system_config/installation/ In a workflow, use sigstore/cosign-installer.',
    });
  }
  return ok ? forNewCosign(signing, runtime.env) : forOldCosign(signing);
}

async function checkKey(runtime: Runtime, signing: Signing): Promise<void> {
  if (signing.key === undefined) return;
  const { ok, stderr } = await runCosign(runtime, ['public-key', `--key=${signing.key}`]);
  if (ok) return;
  throw refusal({
    code: 'sign-key-unusable',
    message: 'cosign cannot use the signing key.',
    output: redactorFor(runtime, signing)(errorOf(stderr)),
    fix: 'Name a private key that `cosign generate-key-pair` made, and put its password in COSIGN_PASSWORD.',
  });
}

/** Without a token cosign asks for a login in a browser, for which a CI job would wait in vain. */
function checkIdentity({ env }: Runtime, { flags }: Signing): void {
  const hasToken =
    env.ACTIONS_ID_TOKEN_REQUEST_URL ||
    env.SIGSTORE_ID_TOKEN ||
    flags.some(([name]) => /^(identity-token|oidc-provider|fulcio-auth-flow|sk)$/.test(name));
  if (hasToken || !(env.GITHUB_ACTIONS || env.GITLAB_CI)) return;
  throw refusal({
    code: 'sign-key-unusable',
    message: 'Keyless signing needs an identity token, and this job has none.',
    fix: env.GITHUB_ACTIONS
      ? 'Grant the job `id-token: write`.'
      : 'Give the job `id_tokens: { SIGSTORE_ID_TOKEN: { aud: sigstore } }`.',
  });
}

function objected(objection: string): Error {
  if (!objection.includes('signing config from TUF')) return invalid(`cosign says "${objection}"`);
  return refusal({
    code: 'sign-failed',
    message: "cosign cannot fetch the list of Sigstore's services, so it could not sign.",
    output: objection,
    fix: 'Let it reach Sigstore, name your own services with `signing-config=FILE`, or add `tlog-upload=false` to a key.',
  });
}

function invalid(reason: string): Error {
  return usageFailure({
    code: 'sign-invalid',
    message: `The value of --sign cannot be used: ${reason}.`,
    fix: 'Write `key=FILE`, `key=URI` or `keyless`, then any flags of `cosign sign`: `key=cosign.key,tlog-upload=false`.',
  });
}
