import { readdirSync, readFileSync } from 'node:fs';
import { execa } from 'execa';
import { parse } from 'yaml';
import { init } from '../../../src/core/commands/init.ts';
import { ACTION_PLACEHOLDER } from '../../../src/core/steps/scaffold/names.ts';
import { checkout } from '../../support/cli.js';
import { directoryWith } from '../../support/files.js';
import { manifest } from '../../support/runner.js';
import { actionErrors, workflowErrors } from '../../support/workflow-parser.js';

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

test('the documented inputs and outputs are those of action.yml', async () => {
  const check = await execa(process.execPath, [`${checkout}scripts/action-docs.js`, '--check'], { reject: false });
  expect(check).toMatchObject({ exitCode: 0, stderr: '' });
});

test("GitHub's parser refuses a broken workflow", async () => {
  expect(await workflowErrors('on: push\njobs:\n  a:\n    runs-on: ${{ nothing.here }}\n')).not.toEqual([]);
});

test.each(['single', 'native'])('the %s workflow that init writes is valid', async (workflow) => {
  const cwd = directoryWith();
  await init({ workflow }, { cwd, env: { PATH: cwd } });
  await expectValid(readFileSync(`${cwd}/.github/workflows/image.yml`, 'utf8'));
});

test.each(readdirSync(`${checkout}.github/workflows`))("the repository's own %s is valid", async (name) => {
  await expectValid(read(`.github/workflows/${name}`));
});

/** GitHub's parser does not know our inputs and outputs, so they are checked here. */
async function expectValid(text) {
  expect(await workflowErrors(text)).toEqual([]);
  const { permissions, jobs } = parse(text);
  expect(permissions).toEqual({});
  for (const job of Object.values(jobs)) {
    for (const step of job.steps.filter(({ uses }) => uses === ACTION_PLACEHOLDER || uses === './')) {
      const outputs = JSON.stringify(job).match(new RegExp(`(?<=steps\\.${step.id}\\.outputs\\.)\\w+`, 'g')) ?? [];
      expect(Object.keys(manifest.inputs)).toEqual(expect.arrayContaining(Object.keys(step.with)));
      expect(Object.keys(manifest.outputs)).toEqual(expect.arrayContaining(outputs));
    }
  }
}
