import { existsSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { execa } from 'execa';
import fc from 'fast-check';
import { pack } from 'tar-stream';
import { readDockerfile } from '../../../src/core/clients/context/dockerfile-source.ts';
import { localContext } from '../../../src/core/clients/context/local-context.ts';
import { openContext } from '../../../src/core/clients/context/open-context.ts';
import { parseGitAddress, pinToCommit } from '../../../src/core/clients/git/address.ts';
import { redactor } from '../../../src/core/runtime/redact.ts';
import { createRuntime } from '../../../src/core/runtime/runtime.ts';
import { directoryWith } from '../../support/files.js';
import { serveRepository } from '../../support/git-server.js';
import { holds } from '../../support/property.js';
import { serve } from '../../support/server.js';

const TEXT = 'FROM busybox\n';
const TOKEN = 'a-secret-token';
const COMMIT = 'c0ffee'.padEnd(40, '0');

async function open({ input, secrets = { GIT_AUTH_TOKEN: TOKEN }, buildArgs, signal, ...request }) {
  const findings = [];
  const env = { PATH: process.env.PATH, HOME: directoryWith(), GIT_DIR: '/no/such/repository' };
  const runtime = createRuntime({
    cwd: directoryWith(),
    env,
    signal,
    onEvent: ({ finding }) => findings.push(finding),
  });
  const scratch = directoryWith();
  const access = { secrets: new Map(Object.entries(secrets)), redact: redactor([TOKEN]), buildArgs, scratch };
  const given = await readDockerfile(runtime, { ...request, stdin: input && Readable.from([input]) });
  return { ...(await openContext(runtime, given, access)), findings, scratch };
}

function tarOf(...members) {
  const archive = pack();
  for (const [header, content] of members) archive.entry(header, content);
  archive.finalize();
  return buffer(archive);
}
const file = (name, content = TEXT) => [{ name }, content];
const link = (name, linkname) => [{ name, type: 'symlink', linkname }];

test.each([
  ['https://example.com/a.git', { remote: 'https://example.com/a.git', ref: undefined, subdirectory: '' }],
  ['git@example.com:a/b.git#v1:x/../y/', { remote: 'git@example.com:a/b.git', ref: 'v1', subdirectory: 'y' }],
  ['github.com/a/b#refs/pull/1/head', { remote: 'https://github.com/a/b', ref: 'refs/pull/1/head' }],
  ['ssh://git@example.com:22/a?tag=v1&subdir=x', { ref: 'refs/tags/v1', subdirectory: 'x' }],
  ['https://example.com/a.git?branch=refs/heads/x&commit=abc', { ref: 'refs/heads/x', checksum: 'abc' }],
])('%s is a Git context', (context, expected) => expect(parseGitAddress(context)).toMatchObject(expected));

test('a pinned address keeps its remote and folder, and names the commit', () => {
  const word = fc.stringMatching(/^[a-z][\w./-]{0,8}$/);
  return holds(word, word, fc.boolean(), (ref, folder, asQuery) => {
    const context = `https://example.com/a.git${asQuery ? `?ref=${ref}&subdir=${folder}` : `#${ref}:${folder}`}`;
    const { remote, subdirectory } = parseGitAddress(context);
    const pinned = parseGitAddress(pinToCommit(context, parseGitAddress(context), COMMIT));
    expect(pinned).toMatchObject({ remote, subdirectory, [asQuery ? 'checksum' : 'ref']: COMMIT });
  });
});

describe('a Git context', () => {
  let url, commit, root;
  beforeAll(async () => {
    const tree = directoryWith({ 'app/real': TEXT, 'app/lib/a.txt': 'a', 'unread.bin': 'large' });
    symlinkSync('/real', join(tree, 'app/Dockerfile'));
    ({ url, commit, root } = await serveRepository('a', tree, TOKEN));
    await execa('git', ['-C', join(root, 'a.git'), 'tag', 'v1']);
  });

  test('is pinned to the commit that was read, and only what is asked for is fetched', async () => {
    const source = await open({ context: `${url}/a.git#v1:app` });
    expect(source).toMatchObject({ text: TEXT, context: `${url}/a.git#${commit}:app`, findings: [] });
    const context = localContext(source);
    expect(await context.list('.')).toEqual(['Dockerfile', 'lib', 'real']);
    expect(readFileSync(await context.locate('lib/a.txt'), 'utf8')).toBe('a');
    expect(existsSync(await context.locate('../unread.bin'))).toBe(false);
    const objects = [
      '--git-dir',
      join(source.scratch, 'context.git'),
      'cat-file',
      '--batch-all-objects',
      '--batch-check',
    ];
    expect((await execa('git', objects)).stdout.match(/ blob /g)).toHaveLength(3);
  });

  test('keeps its tag for a build that reads .git', async () => {
    const context = `${url}/a.git#v1:app`;
    expect(await open({ context, buildArgs: ['BUILDKIT_CONTEXT_KEEP_GIT_DIR=1'] })).toMatchObject({
      context,
      text: TEXT,
    });
  });

  test('with no Dockerfile is bad usage', async () => {
    const failure = { exitCode: 2, findings: [{ code: 'dockerfile-missing' }] };
    await expect(open({ context: `${url}/a.git#${commit}` })).rejects.toMatchObject(failure);
  });

  test.each([
    ["another host's token", () => ({ context: `${url}/a.git`, secrets: { 'GIT_AUTH_TOKEN.example.com': TOKEN } })],
    ['a wrong password', () => ({ context: `${url.replace('//', `//me:${TOKEN}@`)}/a.git`, secrets: {} })],
    ['a ref that looks like an option', () => ({ context: `${url}/a.git#--help` })],
  ])('with %s is left to the builder', async (_, request) => {
    const { context, text, findings } = await open(request());
    expect([context, text]).toEqual([request().context, undefined]);
    expect(findings).toMatchObject([{ code: 'context-unread', severity: 'warning' }]);
    expect(JSON.stringify(findings)).not.toContain(TOKEN);
  });
});

test('an interrupt ends a fetch from a silent Git server, and its connection', async () => {
  const controller = new AbortController();
  let closed;
  const { host } = await serve(({ socket }) => {
    closed = new Promise((resolve) => socket.on('close', resolve));
    controller.abort();
  });
  const opening = open({ context: `http://${host}/a.git`, signal: controller.signal });
  await expect(opening).rejects.toMatchObject({ name: 'AbortError' });
  await closed;
});

test('the Dockerfile is read out of a piped archive, plain or gzipped', async () => {
  const input = await tarOf(file('./Dockerfile'), file('ci/real', 'FROM scratch'), link('ci/Dockerfile', 'real'));
  expect(await open({ context: '-', input })).toMatchObject({ text: TEXT, input });
  expect((await open({ context: '-', file: 'ci/Dockerfile', input: gzipSync(input) })).text).toBe('FROM scratch');
});

test('a large archive is read, and still reaches buildx whole', async () => {
  const input = await tarOf(file('large', Buffer.alloc(33 * 2 ** 20)), file('Dockerfile'));
  const source = await open({ context: '-', input });
  expect([source.text, (await buffer(source.input)).equals(input)]).toEqual([TEXT, true]);
});

test('a damaged archive is left to BuildKit', async () => {
  const input = gzipSync(await tarOf(file('Dockerfile'))).subarray(0, 30);
  expect(await open({ context: '-', input })).toMatchObject({ input, findings: [{ code: 'context-unread' }] });
});

test('an archive neither writes nor reads outside itself', async () => {
  const outside = directoryWith({ Dockerfile: TEXT });
  await open({ context: '-', input: await tarOf(file('Dockerfile'), link('out', outside), file('out/written')) });
  expect(existsSync(join(outside, 'written'))).toBe(false);
  const input = await tarOf(link('Dockerfile', join(outside, 'Dockerfile')));
  await expect(open({ context: '-', input })).rejects.toMatchObject({ exitCode: 2 });
});

test("an archive's files keep their names, modes and times", async () => {
  const mtime = new Date('2020-02-03T04:05:06Z');
  const folder = [{ name: 'bin', type: 'directory', mode: 0o750, mtime }];
  const input = await tarOf(file('Dockerfile'), folder, [{ name: 'bin/.wh.run', mode: 0o751, mtime }, '']);
  const { unpacked } = await open({ context: '-', input });
  const facts = ['bin', 'bin/.wh.run'].map((name) => statSync(join(unpacked, name)));
  expect(facts.map((each) => [each.mode & 0o777, each.mtimeMs])).toEqual([
    [0o750, +mtime],
    [0o751, +mtime],
  ]);
});

test('a URL may hold an archive or a Dockerfile, and its token follows no redirect to another server', async () => {
  const archive = await tarOf(file('Dockerfile'));
  const storage = await serve(({ headers }, response) => response.end(headers.authorization ? '' : archive));
  const { host } = await serve(({ url, headers }, response) => {
    if (headers.authorization !== `Bearer ${TOKEN}`) return response.writeHead(401).end();
    return url === '/plain'
      ? response.end(TEXT)
      : response.writeHead(302, { location: `http://${storage.host}` }).end();
  });
  const secrets = { 'HTTP_AUTH_TOKEN_127.0.0.1': TOKEN };
  const requests = [
    { context: `http://${host}/a.tar` },
    { context: `http://${host}/plain` },
    { file: `http://${host}/plain` },
  ];
  for (const request of requests) expect((await open({ ...request, secrets })).text).toBe(TEXT);
});
