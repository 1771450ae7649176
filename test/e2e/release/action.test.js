import { existsSync } from 'node:fs';
import { freshRepository, manifestOf } from '../../support/lab.js';
import { tagsOf } from '../../support/project.js';
import { expectStep, installAction, startJob } from '../../support/runner.js';

let action;
beforeAll(async () => (action = await installAction()));
const step = (inputs, files) => startJob(action, { files: { Dockerfile: 'FROM busybox\n', ...files } }).step(inputs);

test('a step with `part` updates no tag, however it pushes, and needs no push', async () => {
  const app = freshRepository();
  const bakeFile = (output) => ({
    'docker-bake.json': JSON.stringify({ target: { default: { tags: [`${app}:1`], output } } }),
  });
  const bake = { mode: 'bake', source: '.', part: 'part.json' };
  const pushing = [
    await step({ context: '.', tags: `${app}:1`, outputs: 'type=registry', part: 'part.json' }),
    await step(bake, bakeFile(['type=image,push=true'])),
  ];
  expect(pushing.map(({ outputs }) => existsSync(outputs.part))).toEqual([true, true]);
  expect(await tagsOf(app)).toEqual([]);
  expectStep(await step(bake, bakeFile([])), 0);
});

test("a refused image's digest is in no output", async () => {
  const Dockerfile = 'FROM --platform=$BUILDPLATFORM busybox\n';
  const refused = await step({ context: '.', platforms: 'arm64', tags: freshRepository(), push: true }, { Dockerfile });
  expectStep(refused, 4);
  expect(JSON.stringify(refused.outputs)).not.toContain('sha256:');
});

test('a promotion gives its tags, and its summary the way back', async () => {
  const [staging, app] = [freshRepository(), freshRepository()];
  const old = await step({ context: '.', tags: app, push: true, labels: 'old=yes' });
  const built = await step({ context: '.', tags: staging, push: true });
  const promoted = await step({ mode: 'promote', image: staging, tags: `${app}:2\n${app}:latest` });
  expectStep(promoted, 0);
  const rollback = `multiarch-build promote ${app}@${old.outputs.digest} -t ${app}:latest`;
  expect(promoted.outputs).toMatchObject({ digest: built.outputs.digest, tags: `${app}:2\n${app}:latest`, rollback });
  expect(promoted.summary).toContain(rollback);
  expect((await manifestOf(`${app}:latest`)).digest).toBe(built.outputs.digest);

  const skipped = await step({ context: '.', tags: `${app}:2`, push: true, 'if-exists': 'skip' });
  expect(skipped.outputs).toMatchObject({ digest: built.outputs.digest, tags: `${app}:2` });
});
