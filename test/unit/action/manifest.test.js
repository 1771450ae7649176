import { readdirSync, readFileSync } from 'node:fs';
import { execa } from 'execa';
import { parse } from 'yaml';
import { init } from '../../../src/core/commands/init.ts';
import { checkout } from '../../support/cli.js';
import { directoryWith } from '../../support/files.js';
import { manifest } from '../../support/runner.js';
import { actionErrors, reusable, unknownNames, workflowErrors } from '../../support/workflow-parser.js';

const ACTION = 'me/multiarch-build@v1';
const read = (path) => readFileSync(`${checkout}${path}`, 'utf8');

test("action.yml passes GitHub's parser", () => {
  expect(actionErrors(read('action.yml'))).toEqual([]);
  expect(actionErrors(read('action.yml').replace('post-if', 'post-when'))).not.toEqual([]);
});

test('action.yml has the inputs and outputs of docker/build-push-action', () => {
  const inputs = `add-hosts allow annotations attests build-args build-contexts builder cache-from cache-to call
    cgroup-parent context file github-token labels load network no-cache no-cache-filters outputs platforms provenance
    pull push sbom secret-envs secret-files secrets shm-size ssh tags target ulimit`.split(/\s+/);
  expect(inputs).toHaveLength(33);
  expect(Object.keys(manifest.inputs)).toEqual(expect.arrayContaining(inputs));
  expect(Object.keys(manifest.outputs)).toEqual(expect.arrayContaining(['imageid', 'digest', 'metadata']));
});

test('the code reads each input of action.yml, and no other', () => {
  const files = readdirSync(`${checkout}src/action`, { recursive: true }).filter((name) => name.endsWith('.ts'));
  const source = files.map((name) => read(`src/action/${name}`)).join();
  const named = source.match(/(?<=inputs\.\w+\(\s*'|readEntries\(step, ')[\w-]+/g);
  expect(new Set([...named, 'provenance', 'sbom'])).toEqual(new Set(Object.keys(manifest.inputs)));
});

test('the documented inputs and outputs are those of action.yml and the reusable workflow', async () => {
  const check = await execa(process.execPath, [`${checkout}scripts/action-docs.js`, '--check'], { reject: false });
  expect(check).toMatchObject({ exitCode: 0, stderr: '' });
});

test("GitHub's parser refuses a broken workflow", async () => {
  expect(await workflowErrors('on: push\njobs:\n  a:\n    runs-on: ${{ nothing.here }}\n')).not.toEqual([]);
});

test.each([
  ['single', {}],
  ['native', {}],
  ['single', { 'docker-bake.hcl': '' }],
  ['native', { 'docker-bake.hcl': '' }],
])('the %s workflow that init writes beside %j is valid', async (workflow, files) => {
  const cwd = directoryWith(files);
  await init({ workflow, action: ACTION }, { cwd });
  const text = readFileSync(`${cwd}/.github/workflows/image.yml`, 'utf8');
  await expectValid(text);
  expect(parse(text).permissions).toEqual({});
});

test.each(readdirSync(`${checkout}.github/workflows`))("the repository's own %s is valid", async (name) => {
  const text = read(`.github/workflows/${name}`);
  await expectValid(text);
  expect(parse(text).permissions).toEqual(name === 'build.yml' ? undefined : {});
});

describe('the reusable workflow', () => {
  const steps = Object.values(reusable.jobs).flatMap((job) => job.steps);

  test('lets no expression reach a shell', () => {
    const scripts = steps.flatMap(({ run }) => run ?? []);
    expect(scripts.length).toBeGreaterThan(0);
    expect(scripts.join()).not.toContain('${{');
  });

  test('uses each of its inputs and secrets', () => {
    const text = JSON.stringify([reusable.env, reusable.jobs]);
    for (const kind of ['inputs', 'secrets']) {
      const used = text.match(new RegExp(`(?<=\\b${kind}\\.)[\\w-]+`, 'g'));
      expect(new Set(used)).toEqual(new Set(Object.keys(reusable.on.workflow_call[kind])));
    }
  });

  test('sets no variable that a bake or compose file could take for its own', () => {
    const names = [reusable, reusable.jobs.plan, reusable.jobs.build].flatMap(({ env = {} }) => Object.keys(env));
    expect(names.length).toBeGreaterThan(0);
    expect(names.filter((name) => !name.startsWith('MULTIARCH_'))).toEqual([]);
  });

  test('asks for no more than it needs', () => {
    const { plan, build, merge } = reusable.jobs;
    expect([plan.permissions, build.permissions, merge.permissions]).toEqual([
      { contents: 'read' },
      { contents: 'read', packages: 'write' },
      undefined,
    ]);
  });
});

async function expectValid(text) {
  expect(await workflowErrors(text)).toEqual([]);
  expect(unknownNames(parse(text))).toEqual([]);
}
