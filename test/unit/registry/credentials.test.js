import { findCredentials } from '../../../src/core/clients/registry/credentials.ts';
import { createRuntime } from '../../../src/core/runtime/runtime.ts';
import { directoryWith } from '../../support/files.js';

const LOGIN = { username: 'me', password: 'sé:cret' };
const auth = Buffer.from('me:sé:cret').toString('base64');
const clean = JSON.stringify({ auths: { 'ghcr.io': { auth } } }, null, '\t');

function find(config, host = 'ghcr.io', programs = {}) {
  const env = { DOCKER_CONFIG: directoryWith({ 'config.json': config }), PATH: directoryWith(programs) };
  return findCredentials(createRuntime({ env }), host);
}

test.each([
  ['as Docker writes it', clean],
  ['with a byte-order mark and CRLF', `\ufeff${clean.replaceAll('\n', '\r\n')}`],
  ['in UTF-16', Buffer.from(`\ufeff${clean}`, 'utf16le')],
  ['with capitals in its fields', clean.replace('auths', 'Auths').replace('"auth"', '"Auth"')],
  ['with a URL as the key', clean.replace('ghcr.io', 'https://ghcr.io/v2/')],
  ['with base64 that was wrapped', clean.replace(auth, `${auth.slice(0, 8)}\\n${auth.slice(8)}`)],
  ['with a plain name and password', JSON.stringify({ auths: { 'ghcr.io': LOGIN } })],
  [
    'with the store switched off',
    JSON.stringify({ credsStore: 'x', credHelpers: { 'ghcr.io': '' }, ...JSON.parse(clean) }),
  ],
])('config.json is read %s', async (_, config) => {
  expect(await find(config)).toMatchObject(LOGIN);
});

test("Docker Hub's login serves Docker's own registries and no other", async () => {
  const config = clean.replace('ghcr.io', 'https://index.docker.io/v1/');
  expect(await find(config, 'docker.io')).toMatchObject(LOGIN);
  expect(await find(config, 'dhi.io')).toMatchObject(LOGIN);
  expect(await find(config, 'ghcr.io')).toEqual({ hint: 'Docker has no credentials for ghcr.io.' });
});

test.each([
  ['registry-1.docker.io', 'docker.io'],
  ['https://registry-1.docker.io/v2/', 'docker.io'],
  ['https://index.docker.io/v1/', 'registry-1.docker.io'],
])('a login stored under %s serves %s', async (key, host) => {
  expect(await find(clean.replace('ghcr.io', key), host)).toMatchObject(LOGIN);
});

test.each([
  ['is empty', '', /has no credentials/],
  ['has a trailing comma', clean.replace(`${auth}"`, `${auth}",`), /config.json is not valid JSON/],
  ['holds a bare token', clean.replace(auth, 'ghp_abc'), /is not USER:PASSWORD in base64/],
  ['names a helper that is absent', '{"credsStore":"desktop"}', /docker-credential-desktop is not on PATH/],
])('a config.json that %s gives no login, and a reason that quotes nothing', async (_, config, hint) => {
  const found = await find(config);
  expect(found.hint).toMatch(hint);
  expect(JSON.stringify(found)).not.toMatch(new RegExp(`password"|ghp_|${auth}`));
});

(process.platform === 'linux' ? test : test.skip)(
  "Linux's own store is asked only if the file has no login",
  async () => {
    const programs = { 'docker-credential-secretservice': `#!/bin/sh\necho '{"Username":"me","Secret":"sé:cret"}'` };
    expect(await find('{}', 'quay.io', programs)).toMatchObject(LOGIN);
    expect(await find(clean, 'quay.io', programs)).not.toHaveProperty('password');
  },
);
