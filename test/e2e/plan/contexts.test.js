import { once } from 'node:events';
import { mkdirSync, readFileSync } from 'node:fs';
import { execa } from 'execa';
import { cliJson, expectExit } from '../../support/cli.js';
import { directoryWith } from '../../support/files.js';
import { serveRepository } from '../../support/git-server.js';
import { serve } from '../../support/server.js';

const TOKEN = 'token-of-the-context';
const CROSS = 'FROM --platform=$BUILDPLATFORM busybox AS a\nRUN touch /a\nFROM scratch\nCOPY --from=a /a /\n';
const withToken = (args) =>
  cliJson(['build', '--secret', 'id=GIT_AUTH_TOKEN', ...args], { env: { GIT_AUTH_TOKEN: TOKEN } });
const methodsOf = ({ report }) => report.platforms.map(({ method }) => method);

test('a pure cross build from a private repository is planned, and needs no handler', async () => {
  const { url } = await serveRepository('app', { 'ci/Containerfile': CROSS }, TOKEN);
  const platforms = 'darwin/arm64,windows/amd64,wasi/wasm,linux/s390x';
  const result = await withToken([`${url}/app.git#:ci`, '--platform', platforms, '--binfmt', 'never', '--strict']);
  expectExit(result, 0);
  expect(methodsOf(result)).toEqual(['cross', 'cross', 'cross', 'cross']);
  expect(result.stdout + result.stderr).not.toContain(TOKEN);
});

test('a program in the repository is found before the build, whatever its .dockerignore says', async () => {
  const files = {
    Dockerfile: 'FROM busybox\nCOPY app /usr/bin/\n',
    '.dockerignore': 'app',
    app: readFileSync('/bin/true'),
  };
  const { url } = await serveRepository('app', files, TOKEN);
  const result = await withToken([`${url}/app.git`, '--platform', 'arm64', '--strict']);
  expect(result).toMatchObject({ exitCode: 3, codes: ['host-program'] });
});

test('a context that only the builder can read is a warning, and nothing is refused on a guess', async () => {
  const cwd = directoryWith({ Dockerfile: CROSS });
  const { stdout } = await execa('tar', ['-c', '.'], { cwd, encoding: 'buffer', stripFinalNewline: false });
  const { host } = await serve(({ headers }, response) =>
    headers['user-agent'] === 'multiarch-build' ? response.writeHead(403).end() : response.end(stdout),
  );
  const result = await cliJson(['build', `http://${host}/app.tar`, '--platform', 'darwin/arm64']);
  expectExit(result, 0);
  expect(result.codes).toEqual(['context-unread', 'plan-skipped', 'platform-not-emulated']);
});

test('a repository behind SSH is planned with the key of `--ssh`', async () => {
  const { root, commit } = await serveRepository('app', { Dockerfile: CROSS }, TOKEN);
  const key = `${directoryWith()}/key`;
  await execa('ssh-keygen', ['-q', '-t', 'ed25519', '-N', '', '-f', key]);
  mkdirSync('/run/sshd', { recursive: true });
  const settings = [`AuthorizedKeysFile=${key}.pub`, 'StrictModes=no', 'ListenAddress=127.0.0.1:2223'];
  const sshd = execa('/usr/sbin/sshd', ['-De', '-h', key, ...settings.map((each) => `-o${each}`)], { reject: false });
  await once(sshd.stderr, 'data');
  const env = { GIT_SSH_COMMAND: 'ssh -o BatchMode=yes -o StrictHostKeyChecking=no -o UserKnownHostsFile=/dev/null' };
  const context = `ssh://root@127.0.0.1:2223${root}/app.git`;
  const result = await cliJson(['build', context, '--ssh', `default=${key}`, '--dry-run'], { env });
  sshd.kill();
  await sshd;
  expect(result.report.findings).toEqual([]);
  expect(result.report.commands.at(-1).at(-1)).toBe(`${context}#${commit}`);
});

test('an archive at a URL is planned', async () => {
  const cwd = directoryWith({ Dockerfile: CROSS });
  const { stdout } = await execa('tar', ['-cz', '.'], { cwd, encoding: 'buffer', stripFinalNewline: false });
  const { host } = await serve((_, response) => response.end(stdout));
  const result = await cliJson(['build', `http://${host}/app.tar.gz`, '--strict']);
  expectExit(result, 0);
  expect(methodsOf(result)).toEqual(['native', 'cross']);
});

describe('a stage is moved out of emulation', () => {
  const files = {
    Dockerfile:
      'FROM node:24-slim AS site\nWORKDIR /src\nCOPY . .\nRUN npm run build\nFROM busybox\nCOPY --from=site /src/dist /www\n',
    'package.json': JSON.stringify({ scripts: { build: 'mkdir dist && cp page.html dist/' } }),
    'page.html': 'hello',
    '.dockerignore': 'page.html',
  };
  const expectMoved = (result) => {
    expectExit(result, 0);
    expect([result.codes, methodsOf(result)]).toEqual([expect.arrayContaining(['accelerated']), ['cross']]);
  };
  const args = ['--platform', 'arm64', '--accelerate'];

  test('in Git', async () => {
    const { url } = await serveRepository('app', files, TOKEN);
    expectMoved(await withToken([`${url}/app.git`, ...args]));
  });

  test('in a piped archive', async () => {
    const cwd = directoryWith(files);
    const { stdout: input } = await execa('tar', ['-c', '.'], { cwd, encoding: 'buffer', stripFinalNewline: false });
    expectMoved(await cliJson(['build', '-', ...args], { input }));
  });
});
