import { readFileSync } from 'node:fs';
import { readSigning } from '../../../src/core/commands/request/signing.ts';
import { failureOf } from '../../support/failure.js';
import { directoryWith } from '../../support/files.js';

const UNPARSED = 'signing [NO IMAGE]: parsing reference: could not parse reference: NO IMAGE';

/** A script in cosign's place, which ends a rehearsal with `says`. */
function withCosign({ version = 3, says = UNPARSED, env = {} } = {}) {
  const cosign = `#!/bin/sh
    echo "$*" >> calls
    case $* in public-key*) exit ;; *--help) exit ${version === 3 ? 0 : 1} ;; esac
    printf 'Error: %s\nerror during command execution: %s\n' "$SAYS" "$SAYS" >&2
    exit 1`;
  const cwd = directoryWith({ cosign });
  return { cwd, env: { PATH: cwd, SAYS: says, ...env }, signal: new AbortController().signal };
}

const flagsOf = async (text, options) =>
  (await readSigning(withCosign(options), text)).flags.map((flag) => flag.join('=')).join();

test.each([
  'tlog-upload=false',
  'tlog-upload=true,tlog-upload=0',
  'rekor-url=https://rekor.example',
  'fulcio-url=https://fulcio.example',
  'oidc-issuer=https://login.example',
  'timestamp-server-url=https://time.example',
  'new-bundle-format=False',
])("%s turns Sigstore's list of services off on cosign 3", async (flags) => {
  expect(await flagsOf(`key=a,${flags}`)).toBe(`${flags},use-signing-config=false`);
});

test('so does a variable, unless a flag overrides it', async () => {
  const env = { COSIGN_TLOG_UPLOAD: 'false' };
  expect(await flagsOf('key=a', { env })).toBe('use-signing-config=false');
  expect(await flagsOf('key=a,tlog-upload=true', { env })).toBe('tlog-upload=true');
});

test.each([
  'annotations=a=1',
  'tlog-upload=false,use-signing-config=false',
  'rekor-url=https://rekor.example,use-signing-config=true',
  'tlog-upload=false,signing-config=own.json',
])('%s is left as it is', async (flags) => {
  expect(await flagsOf(`key=a,${flags}`)).toBe(flags);
});

test('cosign 2.5 is not told to turn off what it does not have', async () => {
  const text = 'key=a,tlog-upload=false,use-signing-config=false,new-bundle-format=false';
  expect(await flagsOf(text, { version: 2 })).toBe('tlog-upload=false');
  expect(await flagsOf('key=a,new-bundle-format=true', { version: 2 })).toBe('new-bundle-format=true');
});

test.each([
  ['cannot specify service URLs and use signing config', 2, 'sign-invalid'],
  ['a rule of some later version', 2, 'sign-invalid'],
  ['error getting signing config from TUF: no such host', 3, 'sign-failed'],
])('"%s" refuses the run', async (says, exitCode, code) => {
  const failure = await failureOf(() => readSigning(withCosign({ says }), 'key=a'));
  expect(failure).toMatchObject({ exitCode, code });
  expect(JSON.stringify(failure)).toContain(says);
});

test('an objection does not show a token', async () => {
  const runtime = withCosign({ says: 'signing [NO IMAGE]: bad token hidden-value' });
  const { message } = await failureOf(() => readSigning(runtime, 'keyless,identity-token=hidden-value'));
  expect(message).toBe('The value of --sign cannot be used: cosign says "bad token ***".');
});

test.each(['keyless', 'key=a,issue-certificate=true'])('the rehearsal of %s stops before a login', async (text) => {
  const runtime = withCosign({ says: 'exactly one of: key reference (--key), or hardware token (--sk)' });
  await readSigning(runtime, text);
  expect(readFileSync(`${runtime.cwd}/calls`, 'utf8')).toContain('--key=none --sk=true NO IMAGE');
});
