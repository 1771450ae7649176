import { readFileSync } from 'node:fs';
import { platformsIn } from '../../support/build.js';
import { directoryWith } from '../../support/files.js';
import { serveRepository } from '../../support/git-server.js';
import { docker, freshRepository, manifestOf } from '../../support/lab.js';
import { attestationOf, configOf, tagsOf } from '../../support/project.js';
import { expectStep, installAction, startJob, TOKEN } from '../../support/runner.js';

const files = {
  'docker-bake.hcl': `
    group "default" { targets = ["api", "web"] }
    target "docker-metadata-action" {}
    target "api" {
      inherits = ["docker-metadata-action"]
      context  = "api"
      contexts = { shared = "shared" }
    }
    target "web" { attest = ["type=provenance,disabled=true"] }`,
  Dockerfile: 'FROM busybox\n',
  'api/Dockerfile': 'FROM busybox\nCOPY --from=shared name /\nCMD ["cat", "/name"]\n',
  'shared/name': 'committed',
};

let action;
beforeAll(async () => (action = await installAction()));

test("the run's commit is baked with docker/metadata-action's file, and `metadata` has each target", async () => {
  const { url, commit } = await serveRepository('Octo/App', files, TOKEN);
  const repository = freshRepository();
  const meta = { tags: [`${repository}/api:edge`], labels: { title: 'API' }, args: { DOCKER_META_VERSION: 'edge' } };
  const folder = directoryWith({ 'meta.json': JSON.stringify({ target: { 'docker-metadata-action': meta } }) });
  const env = { GITHUB_SERVER_URL: url, GITHUB_SHA: commit, GITHUB_REF: 'refs/tags/v1.2.3' };
  const step = await startJob(action, { env }).step({
    mode: 'bake',
    files: `./docker-bake.hcl\ncwd://${folder}/meta.json`,
    release: `web=${repository}/web`,
    push: true,
  });

  expectStep(step, 0);
  expect(step.annotations).toEqual([]);
  const tag = `${repository}/api:edge`;
  expect(await docker('run', '--rm', '--quiet', tag)).toBe('committed');
  expect((await configOf(tag)).Labels).toEqual({ title: 'API' });
  expect(await tagsOf(`${repository}/web`)).toEqual(['1', '1.2', '1.2.3', 'latest']);
  const { api, web } = JSON.parse(step.outputs.metadata);
  expect(api).toMatchObject({ 'containerimage.digest': (await manifestOf(tag)).digest, 'image.name': tag });
  expect(await manifestOf(`${repository}/web@${web['containerimage.digest']}`)).not.toHaveProperty('manifests');
  const statement = await attestationOf(tag);
  expect(statement).toContain(`${url}/Octo/App/actions/runs/7/attempts/2`);
  expect(JSON.parse(statement).subject).toMatchObject([{ name: expect.stringContaining('/api@edge') }]);
  expect(step.log + step.summary + JSON.stringify(step.outputs)).not.toContain(TOKEN);
});

test('a part of a checkout is merged, and a broken file is annotated', async () => {
  const repository = freshRepository();
  const set = `api.tags=${repository}/api:1\nweb.tags=${repository}/web:1`;
  const job = startJob(action, { files: { ...files, 'other/docker-bake.hcl': '\ntarget "a" {' } });
  const part = await job.step({ mode: 'bake', source: '.', set, platforms: 'arm64', push: true, part: 'part.json' });
  expectStep(part, 0);
  expect(await tagsOf(`${repository}/api`)).toEqual([]);

  const downloaded = { files: { 'parts/part.json': readFileSync(part.outputs.part) } };
  const merged = await startJob(action, downloaded).step({ mode: 'merge', parts: 'parts' });
  expectStep(merged, 0);
  expect(Object.keys(JSON.parse(merged.outputs.metadata))).toEqual(['api', 'web']);
  expect(platformsIn(await manifestOf(`${repository}/api:1`))).toEqual(['linux/arm64']);

  const broken = await job.step({ mode: 'bake', source: '.', workdir: 'other' });
  expectStep(broken, 2);
  expect(broken.annotations).toMatchObject([{ file: 'other/docker-bake.hcl', line: '2' }]);
  expectStep(await job.step({ mode: 'bake', source: '.', tags: 'lost' }), 2);
});
