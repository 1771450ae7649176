import { readFileSync } from 'node:fs';
import { buildText } from '../../support/build.js';
import { bin, cliJson, expectExit } from '../../support/cli.js';
import { directoryWith } from '../../support/files.js';
import { pushImage } from '../../support/image.js';
import { freshRepository, manifestOf } from '../../support/lab.js';
import { bakeIn, tagsOf } from '../../support/project.js';
import { anImage } from '../../support/publishing.js';

const definition = (targets) => ({
  Dockerfile: 'FROM busybox\nARG NAME\nLABEL name=$NAME\n',
  'docker-bake.json': JSON.stringify({ group: { default: { targets: Object.keys(targets) } }, target: targets }),
});

test('a release that exists is not built again, and its records name the image that is there', async () => {
  const [app, folder] = [freshRepository(), directoryWith()];
  const { report } = await buildText('FROM busybox', ['--push', '-t', `${app}:1.0.0`]);
  const again = (mode) =>
    buildText('FROM busybox\nRUN false', [
      '--push',
      '--release',
      `${app}:1.0.0`,
      '--if-exists',
      mode,
      '--metadata-file',
      `${folder}/m`,
    ]);
  expect(await again('fail')).toMatchObject({ exitCode: 3, codes: ['tag-exists'] });

  const skipped = await again('skip');
  expect(skipped.report).toMatchObject({ ok: true, skipped: true, digest: report.digest });
  expect(skipped.report.builder).toBeUndefined();
  expect(await tagsOf(app)).toEqual(['1', '1.0', '1.0.0', 'latest']);
  expect(JSON.parse(readFileSync(`${folder}/m`))).toMatchObject({ 'containerimage.digest': report.digest });
});

test('so do those of a release that another job pushes during the build', async () => {
  const [app, folder] = [freshRepository(), directoryWith()];
  const theirs = await anImage();
  const otherJob = `node ${bin} promote ${await pushImage(theirs, freshRepository())} -t ${app}:1.0.0`;
  const flags = ['--push', '--release', `${app}:1.0.0`, '--if-exists', 'skip', '--iidfile', `${folder}/id`];
  const { report } = await buildText('FROM busybox', [...flags, '--platform', 'amd64', '--test', otherJob]);
  expect(report).toMatchObject({ ok: true, skipped: true, digest: theirs.top.digest });
  expect([readFileSync(`${folder}/id`, 'utf8'), await tagsOf(app)]).toEqual([theirs.top.digest, ['1.0.0']]);
});

test('a bake skips the target that exists, though another is built on it', async () => {
  const app = freshRepository();
  const cwd = directoryWith(
    definition({
      base: { tags: [`${app}/base:1`] },
      web: { tags: [`${app}/web:1`], contexts: { busybox: 'target:base' } },
    }),
  );
  const first = await bakeIn(cwd, ['base', '--push']);
  const second = await bakeIn(cwd, ['--push', '--if-exists', 'skip', '--set', '*.args.NAME=new']);
  expectExit(second, 0);
  const { digest } = first.report.targets.base;
  expect(second.report.targets).toMatchObject({ base: { skipped: true, digest }, web: { verified: 'files' } });
  expect([(await manifestOf(`${app}/base:1`)).digest, await tagsOf(`${app}/web`)]).toEqual([digest, ['1']]);
});

test("a target's parts must add up to the platforms of its bake file", async () => {
  const app = freshRepository();
  const cwd = directoryWith(
    definition({
      api: { tags: [`${app}/api:1`], platforms: ['linux/amd64'] },
      web: { tags: [`${app}/web:1`], platforms: ['linux/amd64', 'linux/arm64'] },
    }),
  );
  expectExit(await bakeIn(cwd, ['--push', '--set', '*.platform=linux/amd64', '--part', 'parts/amd64.json']), 0);
  const early = await cliJson(['merge', 'parts'], { cwd });
  expect(early.report).toMatchObject({ exitCode: 4, findings: [{ code: 'part-missing', target: 'web' }] });
  expect(await tagsOf(`${app}/api`)).toEqual([]);

  expectExit(await bakeIn(cwd, ['web', '--push', '--platform', 'arm64', '--part', 'parts/arm64.json']), 0);
  expectExit(await cliJson(['merge', 'parts'], { cwd }), 0);
});

test('targets can share an OCI layout, but not an archive', async () => {
  const targets = {
    a: { tags: ['a:1'] },
    b: { tags: ['b:1'] },
    c: { args: { NAME: 'c' } },
    d: { args: { NAME: 'd' } },
  };
  const cwd = directoryWith(definition(targets));
  expectExit(await bakeIn(cwd, ['--set', '*.output=type=oci,tar=false,dest=layout']), 0);
  const { manifests } = JSON.parse(readFileSync(`${cwd}/layout/index.json`));
  const names = manifests.map(({ annotations }) => annotations['org.opencontainers.image.ref.name']);
  expect(names.sort()).toEqual(['1', '1', 'c', 'd']);
  expect(await bakeIn(cwd, ['--set', '*.output=type=oci,dest=all.tar'])).toMatchObject({
    exitCode: 2,
    codes: ['output-invalid'],
  });
});
