import fc from 'fast-check';
import { formatReference } from '../../../src/core/formats/oci/reference.ts';
import { formatAnnotation, parseAnnotations } from '../../../src/core/formats/oci/annotations.ts';
import { formatAttributes, parseAttributes } from '../../../src/core/formats/buildx/attributes.ts';
import { parseDestinations } from '../../../src/core/commands/request/destinations.ts';
import { readSecrets } from '../../../src/core/commands/request/secrets.ts';
import { createRuntime } from '../../../src/core/runtime/runtime.ts';
import { failureOf } from '../../support/failure.js';
import { directoryWith } from '../../support/files.js';

const runtime = createRuntime({ env: {} });
const seeded = { seed: 1, numRuns: 300 };

describe('attributes', () => {
  test('any values survive being written and read', () => {
    const value = fc.string({ unit: fc.constantFrom(...'a,"= \n\ré') });
    const attributes = fc.dictionary(fc.stringMatching(/^[a-z]{1,5}$/), value, { minKeys: 1, noNullPrototype: true });
    fc.assert(
      fc.property(attributes, (given) => void expect(parseAttributes('--x', formatAttributes(given))).toEqual(given)),
      seeded,
    );
  });

  test.each(['token=hunter2,oops', 'token=hunter2,"a=b', 'token="hunter2"'])(
    '%s is refused without being repeated',
    async (text) => {
      const failure = await failureOf(() => parseAttributes('--cache-to', text));
      expect(failure).toMatchObject({ exitCode: 2, code: 'attributes-invalid' });
      expect(JSON.stringify(failure)).not.toContain('hunter2');
    },
  );
});

describe('annotations', () => {
  test.each([
    ['a=b', ['manifest:a=b']],
    [
      'index,manifest[arm64]:url=https://x/?a=b',
      ['index:url=https://x/?a=b', 'manifest[linux/arm64]:url=https://x/?a=b'],
    ],
    ['note=a:b', ['manifest:note=a:b']],
  ])('%s is read by its levels', (text, expected) => {
    expect(parseAnnotations([text]).map(formatAnnotation)).toEqual(expected);
  });

  test.each(['novalue', 'top:a=b', 'manifest[arm46]:a=b'])('%s is refused', async (text) => {
    expect((await failureOf(() => parseAnnotations([text]))).code).toBe('annotation-invalid');
  });

  test('any value survives being read and written', () => {
    fc.assert(
      fc.property(
        fc.string({ unit: 'binary' }),
        (value) => formatAnnotation(parseAnnotations([`index:k=${value}`])[0]) === `index:k=${value}`,
      ),
      seeded,
    );
  });
});

describe('destinations', () => {
  const pushedTags = (request) => parseDestinations(runtime, request).push?.tags.map(formatReference);

  test.each([
    [
      { tags: ['Me/App:RC1', 'me/app:RC1', 'app'], push: true },
      ['docker.io/me/app:RC1', 'docker.io/library/app:latest'],
    ],
    [{ outputs: ['type=image,"name=r.io/a,r.io/b:1",push=true'] }, ['r.io/a:latest', 'r.io/b:1']],
    [{ outputs: ['type=image,name=r.io/a'], push: true }, ['r.io/a:latest']],
    [{ outputs: ['type=registry,name=r.io/a'], tags: ['r.io/b'] }, ['r.io/b:latest']],
    [{ outputs: ['type=image,name=r.io/a,push=true,push-by-digest=true'] }, []],
    [{ tags: ['r.io/a:1'], push: true, part: 'part.json' }, []],
    [{ outputs: ['type=image,name=r.io/a,push=false'] }, undefined],
  ])('%j moves %j', (request, tags) => {
    expect(pushedTags(request)).toEqual(tags);
  });

  test.each([
    [{ push: true }, 'tag-missing'],
    [{ tags: ['a'], part: 'part.json' }, 'output-invalid'],
    [{ outputs: ['type=moby'] }, 'output-invalid'],
    [{ outputs: ['type=image,name=a,push=yes'] }, 'output-invalid'],
    [{ outputs: ['type=oci'] }, 'output-invalid'],
    [{ tags: [`a@sha256:${'0'.repeat(64)}`] }, 'tag-has-digest'],
  ])('%j is refused', async (request, code) => {
    expect(await failureOf(() => parseDestinations(runtime, request))).toMatchObject({ exitCode: 2, code });
  });
});

describe('secrets', () => {
  test('are hidden line by line, from files and from variables', async () => {
    const cwd = directoryWith({ key: 'line one\r\nline two\n' });
    const { redact } = await readSecrets(createRuntime({ cwd, env: { A: 'from-a', B: 'from-b' } }), [
      'id=k,src=key',
      'id=A',
      'type=env,id=b,src=B',
    ]);
    expect(redact('line two, from-a, from-b, https://me:pw@host/, type=gha,token=abc,scope=x')).toBe(
      '***, ***, ***, https://***@host/, type=gha,token=***,scope=x',
    );
  });

  test('that cannot be read are named by position alone', async () => {
    const failure = await failureOf(() => readSecrets(runtime, ['id=a,src=hunter2']));
    expect(failure.message).toBe('The file of secret number 1 cannot be read (ENOENT).');
  });
});
