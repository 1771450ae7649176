import { isInsecure, proxyFor } from '../../../src/core/clients/registry/addresses.ts';
import { clientWith } from '../../support/client.js';
import { failureOf } from '../../support/failure.js';

const daemon = {
  address: 'unix:///run/docker.sock',
  mirrors: ['http://mirror.example:5000/'],
  insecureRegistries: ['old.example'],
  insecureCidrs: ['10.1.0.0/16'],
  proxy: { https: 'http://daemon.example:3128' },
};
const settingsWith = async (env, registry) =>
  (await clientWith(env, { daemon, buildkitdConfig: { registry } })).settings;

test("buildkitd.toml's mirrors come before the daemon's, and its word on a host is final", async () => {
  const settings = await settingsWith(
    {},
    { 'docker.io': { Mirrors: ['mine.example/hub'] }, 'old.example': { insecure: false } },
  );
  expect(settings.hosts['docker.io'].mirrors).toEqual(['mine.example/hub', 'mirror.example:5000']);
  expect(settings.hosts['mirror.example:5000'].http).toBe(true);
  expect(await isInsecure(settings, 'old.example')).toBe(false);
});

test.each([{ mirrors: 'a' }, { http: 'true' }, { keypair: [{ cert: 'a' }] }])(
  'the table %j is refused',
  async (table) => {
    expect(await failureOf(() => settingsWith({}, { a: table }))).toMatchObject({ code: 'registry-settings-invalid' });
  },
);

test.each([
  ['localhost:5000', true],
  ['[::1]:5000', true],
  ['old.example', true],
  ['10.1.2.3:5000', true],
  ['10.2.0.1', false],
])('%s is insecure: %s', async (host, expected) => {
  expect(await isInsecure(await settingsWith(), host)).toBe(expected);
});

test.each([
  ['', 'https://a.example', true],
  ['', 'https://127.0.0.1:5000', false],
  ['', 'http://a.example', false],
  ['*', 'https://a.example', false],
  ['other, A.example', 'https://b.a.example', false],
  ['a.example', 'https://ba.example', true],
  ['.a.example', 'https://a.example', true],
  ['*.a.example', 'https://b.a.example', false],
  ['a.example:5000', 'https://a.example', true],
  ['10.0.0.0/8', 'https://10.1.1.1:5000', false],
])('with no_proxy="%s", %s goes through https_proxy: %s', async (no_proxy, url, isProxied) => {
  const settings = await settingsWith({ https_proxy: 'proxy.example:3128', no_proxy });
  expect(proxyFor(settings, new URL(url))).toBe(isProxied ? 'http://proxy.example:3128' : undefined);
});

test("a local daemon's proxy is used when the environment names none", async () => {
  expect(proxyFor(await settingsWith(), new URL('https://a.example'))).toBe('http://daemon.example:3128');
});
