import { join } from 'node:path';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { readDockerfile } from '../../../src/core/clients/context/dockerfile-source.ts';
import { createRuntime } from '../../../src/core/runtime/runtime.ts';
import { directoryWith } from '../../support/files.js';

const TEXT = 'FROM busybox\n';

async function read(files, { input, ...request } = {}) {
  const cwd = directoryWith(files);
  const stdin = input === undefined ? undefined : Readable.from([Buffer.from(input)]);
  return { cwd, ...(await readDockerfile(createRuntime({ cwd }), { ...request, stdin })) };
}

test.each([
  [{ Dockerfile: TEXT, Containerfile: 'other' }, {}],
  [{ dockerfile: TEXT }, {}],
  [{ Containerfile: TEXT }, {}],
  [{ 'my app/Dockerfile': TEXT }, { context: 'my app' }],
  [{ '-app/Dockerfile': TEXT }, { context: '-app' }],
  [
    { 'app/build,a=b': 'other', 'build,a=b': TEXT },
    { context: 'app', file: 'build,a=b' },
  ],
  [{ Dockerfile: `\uFEFF${TEXT}` }, {}],
])('finds the Dockerfile among %j', async (files, request) => {
  const { cwd, text, context, file, name } = await read(files, request);
  expect({ text, context, file }).toEqual({
    text: TEXT,
    context: join(cwd, request.context ?? ''),
    file: join(cwd, name),
  });
});

test('a Dockerfile on standard input is handed on as it came', async () => {
  expect(await read({ Dockerfile: 'other' }, { file: '-', input: TEXT })).toMatchObject({
    file: '-',
    text: TEXT,
    input: Buffer.from(TEXT),
  });
  expect(await read({}, { context: '-', input: TEXT })).toMatchObject({ context: '-', text: TEXT, name: '<stdin>' });
});

test('a large archive streams through whole and unread', async () => {
  const chunks = Array.from({ length: 40 }, (_, index) => Buffer.alloc(2 ** 20, index));
  const { text, input } = await readDockerfile(createRuntime(), { context: '-', stdin: Readable.from(chunks) });
  expect([text, (await buffer(input)).equals(Buffer.concat(chunks))]).toEqual([undefined, true]);
});

test.each(['https://example.com/a.git#main:sub', 'git@example.com:a/b.git', 'github.com/a/b'])(
  '%s has no text, unless --file is absolute',
  async (context) => {
    expect(await read({ Dockerfile: TEXT }, { context, file: 'Dockerfile' })).not.toHaveProperty('text');
    const file = join(directoryWith({ Dockerfile: TEXT }), 'Dockerfile');
    expect(await read({}, { context, file })).toMatchObject({ context, file, text: TEXT });
  },
);

test("a Dockerfile's URL is named without its credentials", async () => {
  const { name } = await read({}, { file: 'https://me:secret@example.com/Dockerfile?token=secret' });
  expect(name).toBe('https://example.com/Dockerfile');
});

test.each([
  ['context-missing', {}, { context: 'nowhere' }],
  ['context-missing', { Dockerfile: TEXT }, { context: 'Dockerfile' }],
  ['dockerfile-missing', {}, {}],
  ['dockerfile-missing', { Dockerfile: TEXT }, { file: 'other' }],
  ['dockerfile-inaccessible', { 'folder/a': '' }, { file: 'folder' }],
  ['dockerfile-encoding', { Dockerfile: Buffer.from(`\uFEFF${TEXT}`, 'utf16le') }, {}],
  ['dockerfile-encoding', { Dockerfile: Buffer.from(TEXT, 'utf16le').swap16() }, {}],
  ['stdin-empty', {}, { file: '-', input: '' }],
  ['stdin-conflict', {}, { context: '-', file: '-' }],
  ['stdin-conflict', {}, { context: '-', file: 'Dockerfile', input: TEXT }],
])('%s is bad usage (%#)', async (code, files, request) => {
  await expect(read(files, request)).rejects.toMatchObject({ exitCode: 2, findings: [{ code }] });
});
