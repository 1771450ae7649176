import fc from 'fast-check';
import { grantsOf } from '../../../src/core/commands/bake/entitlements.ts';
import { requestsOf } from '../../../src/core/commands/bake/targets.ts';
import { build } from '../../../src/core/commands/build.ts';
import { namesByTarget } from '../../../src/core/commands/request/by-target.ts';
import {
  bakeTargetOfOptions,
  optionsOfBakeTarget,
  unescapeTarget,
} from '../../../src/core/formats/buildx/bake-file.ts';
import { directoryWith } from '../../support/files.js';
import { holds } from '../../support/property.js';

const text = fc.string({ unit: fc.constantFrom(...'$%{}=a,"\n') });

test('labels come back from what buildx prints, and go out again, as they were', () =>
  holds(text, (value) => {
    const printed = value.replaceAll('${', () => '$${').replaceAll('%{', '%%{');
    const options = optionsOfBakeTarget(unescapeTarget({ labels: { a: printed, unset: null } }));
    expect(bakeTargetOfOptions(options).labels).toEqual({ a: value });
  }));

test('the objects of a newer buildx become the values of flags', () => {
  const target = {
    attest: [{ disabled: true, type: 'sbom' }],
    'cache-to': [{ ref: 'a,b', type: 'registry' }, 'type=inline'],
    ssh: [{ id: 'default' }, { id: 'key', paths: ['a', 'b'] }],
    policy: [{ Files: [{ Filename: 'a.rego' }], Reset: true, Disabled: false, Strict: false, LogLevel: null }],
    resources: { 'cpu-shares': 2 },
  };
  expect(optionsOfBakeTarget(target)).toMatchObject({
    attests: ['type=sbom,disabled=true'],
    cacheTo: ['type=registry,"ref=a,b"', 'type=inline'],
    ssh: ['default', 'key=a,b'],
    policies: ['filename=a.rego,reset=true,strict=false'],
    resources: ['cpu-shares=2'],
  });
});

test.each([
  ['https://git.example/a.git#v1', 'lib', 'https://git.example/a.git#v1:lib'],
  ['https://git.example/a.git#v1:top', './lib', 'https://git.example/a.git#v1:top/lib'],
  ['git@git.example:a.git?tag=v1', 'lib', 'git@git.example:a.git?tag=v1&subdir=lib'],
  ['https://git.example/a.git', '.', 'https://git.example/a.git'],
  ['https://git.example/a.git', 'cwd://lib', 'lib'],
  ['https://git.example/a.git', 'target:base', 'target:base'],
  ['https://git.example/a.git', 'docker-image://a:1', 'docker-image://a:1'],
])('in a definition from %s, the named context %s is %s', (source, path, expected) => {
  const [request] = requestsOf({ targets: { a: { contexts: { b: path } } } }, { source }, {});
  expect(request.buildContexts).toEqual([`b=${expected}`]);
});

test('what --set names is allowed, as in buildx', () => {
  const set = ['*.cache-to=type=local,dest=/c', 'a.secrets+=id=s,src=/s', 'a.output=/o', 'a.args.src=/no', 'a.tags=b'];
  expect(grantsOf({ allow: ['ssh'], set })).toEqual(['ssh', 'fs.write=/c', 'fs.read=/s', 'fs.write=/o']);
});

test('names go to the target that they name, or to all by a placeholder', () => {
  const share = (names, targets) => targets.map(namesByTarget('-t', names, targets));
  expect(share(['web=a:1', 'me/{target}'], ['api', 'web'])).toEqual([['me/api'], ['a:1', 'me/web']]);
  expect(share(['a:1'], ['api'])).toEqual([['a:1']]);
  expect(() => namesByTarget('-t', ['a:1'], ['api', 'web'])).toThrow('could be meant for any target');
  expect(() => namesByTarget('-t', ['wbe=a:1'], ['api', 'web'])).toThrow('The targets are api and web');
});

test.each([
  ['compose.yaml', 'name: a', true],
  ['docker-compose.prod.yml', 'name: a', true],
  ['docker-bake.hcl', 'variable "A" {}', true],
  ['stack.yml', 'services:\n  a: {}', true],
  ['images.hcl', 'target "a" {\n}', true],
  ['images.json', '{"target": {}}', true],
  ['package.yml', '# syntax=other/frontend\nservices:', false],
])('build -f %s with %j says to use bake: %s', async (file, content, says) => {
  const { findings } = await build(
    { file },
    { cwd: directoryWith({ [file]: content }), env: { PATH: directoryWith() } },
  );
  expect(findings.map(({ code }) => code)).toEqual([says ? 'bake-file-given' : 'docker-missing']);
});
