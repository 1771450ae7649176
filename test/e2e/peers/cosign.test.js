// cosign 3, and the lab's own cosign 2 with the same values. Every service that they are told of is on loopback.
import { execa } from 'execa';
import { buildText } from '../../support/build.js';
import { cli, cliJson, expectExit } from '../../support/cli.js';
import { directoryWith } from '../../support/files.js';
import { freshRepository, manifestOf } from '../../support/lab.js';
import { startOlareg, withPeer } from '../../support/peers.js';
import { serve } from '../../support/server.js';

const SIGN = 'key=cosign.key,tlog-upload=false';
const cwd = directoryWith();
const image = `${freshRepository()}:built`;
const asked = [];
let services, platforms;

const using = (version) => ({
  cwd,
  reject: false,
  env: { ...(version === 3 && withPeer('cosign')), COSIGN_PASSWORD: 'open sesame', TUF_MIRROR: `${services}/tuf` },
});
const cosign = (version, ...args) => execa('cosign', args, using(version));
const verify = (version, ...images) =>
  cosign(version, 'verify', '--key=cosign.pub', '--insecure-ignore-tlog', ...images);
const promote = (version, tag, sign) => cliJson(['promote', image, '-t', tag, '--sign', sign], using(version));

beforeAll(async () => {
  const { host } = await serve(({ method, url }, response) => {
    asked.push(`${method} ${url}`);
    response.writeHead(400).end();
  });
  services = `http://${host}`;
  expectExit(await cosign(2, 'generate-key-pair'), 0);
  const result = await buildText('FROM busybox', ['--push', '-t', image, '--sign', SIGN], using(3));
  expectExit(result, 0);
  ({ platforms } = result.report);
});

test('the signatures of cosign 3 follow an image into a registry with the referrers API, and out again', async () => {
  const [listing, plain] = [freshRepository(await startOlareg()), freshRepository()];
  expectExit(await cli(['promote', image, '-t', `${listing}:1`]), 0);
  expectExit(await cli(['promote', `${listing}:1`, '-t', `${plain}:1`]), 0);
  const all = (name) => [`${name}:1`, ...platforms.map(({ digest }) => `${name}@${digest}`)];
  expect(platforms).toHaveLength(2);
  expectExit(await verify(3, image, ...all(listing), ...all(plain)), 0);
  expect(await verify(2, image)).toMatchObject({ failed: true, stderr: expect.stringContaining('no signatures') });
});

test.each([2, 3])('with new-bundle-format=false, cosign %i signs for a verifier of version 2', async (version) => {
  const tag = `${freshRepository()}:1`;
  expectExit(await promote(version, tag, `${SIGN},new-bundle-format=false`), 0);
  expectExit(await verify(2, tag), 0);
});

describe.each([2, 3])('cosign %i', (version) => {
  const token = ['{"alg":"RS256"}', '{"sub":"job"}', 'unsigned'].map((part) => Buffer.from(part).toString('base64url'));

  test.each([
    ['Rekor', () => `key=cosign.key,rekor-url=${services}`, /^POST \/api\/v1\/log\/entries/],
    [
      'Fulcio',
      () =>
        `keyless,fulcio-url=${services},oidc-issuer=${services},tlog-upload=false,identity-token=${token.join('.')}`,
      /^POST \/api\/v\d\/signingCert/,
    ],
  ])('goes to a private %s, whose refusal leaves the tag alone', async (_, sign, request) => {
    asked.length = 0;
    const tag = `${freshRepository()}:1`;
    expect(await promote(version, tag, sign())).toMatchObject({ codes: ['sign-failed', 'publish-incomplete'] });
    expect(asked).toContainEqual(expect.stringMatching(request));
    expect(await manifestOf(tag)).toBeUndefined();
  });

  test.each([
    ['a log beside a signing config', () => `key=cosign.key,signing-config=own.json,rekor-url=${services}`],
    ['a signing config that is missing', () => 'key=cosign.key,signing-config=none.json,trusted-root=none.json'],
    ['an annotation without a value', () => `${SIGN},annotations=no-value`],
  ])('refuses %s before the build', async (_, sign) => {
    const result = await buildText(
      'FROM busybox',
      ['--push', '-t', freshRepository(), '--sign', sign()],
      using(version),
    );
    expect(result).toMatchObject({ exitCode: 2, codes: ['sign-invalid'] });
    expect(result.report.builder).toBeUndefined();
  });
});

test('cosign 3 refuses before the build if it cannot get the list of services', async () => {
  const result = await buildText('FROM busybox', ['--push', '-t', image, '--sign', 'key=cosign.key'], using(3));
  expect(result).toMatchObject({ exitCode: 3, codes: ['sign-failed'] });
  expect(result.report.builder).toBeUndefined();
});
