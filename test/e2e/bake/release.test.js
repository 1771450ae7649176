import { execa } from 'execa';
import { cli, cliJson, expectExit } from '../../support/cli.js';
import { startFaultProxy } from '../../support/fault-proxy.js';
import { directoryWith } from '../../support/files.js';
import { freshRepository, manifestOf } from '../../support/lab.js';
import { bakeIn, configOf, finishingCommand, repositoryWith, tagsOf } from '../../support/project.js';

const FILES = {
  Dockerfile: 'FROM busybox\n',
  'docker-bake.hcl': 'group "default" { targets = ["api", "web"] }\ntarget "api" {}\ntarget "web" {}\n',
};
const digestOf = async (reference) => (await manifestOf(reference))?.digest;

async function projectAt(version) {
  const project = await repositoryWith(FILES);
  await project.git('remote', 'add', 'origin', 'git@git.example:me/app.git');
  await project.git('tag', '--annotate', '--message', version, version);
  return project;
}

describe('--release', () => {
  const release = ({ cwd }, image, ...args) => cliJson(['build', '--push', '--release', image, ...args], { cwd });

  test("an old line's patch release moves that line's tags, and leaves latest alone", async () => {
    const image = freshRepository();
    const newest = await release(await projectAt('v2.1.0'), image);
    const project = await projectAt('v1.4.7');
    const patch = await release(project, image);
    expectExit(patch, 0);
    expect(patch.codes).toEqual(['release-tag-held']);
    expect(await tagsOf(image)).toEqual(['1', '1.4', '1.4.7', '2', '2.1', '2.1.0', 'latest']);
    expect(await digestOf(`${image}:1`)).toBe(patch.report.digest);
    expect(await digestOf(`${image}:latest`)).toBe(newest.report.digest);
    expect((await configOf(`${image}:1.4.7`)).Labels).toEqual({
      'org.opencontainers.image.source': 'https://git.example/me/app',
      'org.opencontainers.image.revision': await project.git('rev-parse', 'HEAD'),
      'org.opencontainers.image.version': '1.4.7',
    });
  });

  test('a release that comes out during the build is seen, on whichever page of the list', async () => {
    const page = (tags, headers) => ({ status: 200, body: JSON.stringify({ tags }), headers });
    const proxy = await startFaultProxy('localhost:5000', [
      { path: /tags\/list\?last/, ...page(['1.5.0']) },
      { path: /tags\/list/, skip: 1, ...page(['1.0.0'], { link: '<list?last=1.0.0>; rel="next"' }) },
    ]);
    const image = freshRepository(proxy.host);
    expectExit(await release(await projectAt('v1.4.7'), image), 0);
    expect(await tagsOf(image)).toEqual(['1.4', '1.4.7']);
  });

  test.each([
    ['refused', { status: 403 }],
    ['a web page', { status: 200, body: '<html>' }],
  ])('a tag list that is %s stops the run before it builds', async (_, answer) => {
    const proxy = await startFaultProxy('localhost:5000', [{ path: /tags\/list/, ...answer }]);
    const result = await release(await projectAt('v1.4.7'), freshRepository(proxy.host));
    expect(result).toMatchObject({ exitCode: 3, codes: ['release-tags-unreadable'] });
    expect(result.report.builder).toBeUndefined();
  });

  test('a branch name reaches bake as text', async () => {
    const { cwd, git } = await repositoryWith(FILES);
    await git('switch', '--create', 'fix/${HOME}');
    const repository = freshRepository();
    expectExit(await bakeIn(cwd, ['--push', '--release', `${repository}/{target}`]), 0);
    const short = (await git('rev-parse', 'HEAD')).slice(0, 7);
    expect(await tagsOf(`${repository}/web`)).toEqual(['fix-HOME-', `sha-${short}`]);
  });

  test('parts keep their release, and the merge decides what floats', async () => {
    const [{ cwd }, image, folder] = [await projectAt('v1.4.7'), freshRepository(), directoryWith()];
    const part = await bakeIn(cwd, ['api', '--push', '--release', image, '--part', `${folder}/part.json`]);
    expectExit(await cli(['merge', part.report.targets.api.pushed[0], '-t', `${image}:2.0.0`]), 0);
    expectExit(await cli(['merge', folder]), 0);
    expect(await tagsOf(image)).toEqual(['1', '1.4', '1.4.7', '2.0.0']);
  });
});

describe('--sign', () => {
  const keys = directoryWith();
  const env = { COSIGN_PASSWORD: 'open sesame' };
  const SIGN = ['--sign', `key=${keys}/cosign.key,tlog-upload=false`];
  const cosign = (...args) => execa('cosign', args, { cwd: keys, env, reject: false });
  const verify = (...images) => cosign('verify', '--key', 'cosign.pub', '--insecure-ignore-tlog', ...images);
  beforeAll(() => cosign('generate-key-pair'));

  test('cosign verifies the index and each platform, which were signed before the tag was written', async () => {
    const proxy = await startFaultProxy();
    const image = freshRepository(proxy.host);
    const result = await cliJson(['build', directoryWith(FILES), '--push', '-t', `${image}:1`, ...SIGN], { env });
    expectExit(result, 0);
    const written = proxy.requests.filter(({ method, path }) => method === 'PUT' && path.includes('/manifests/'));
    expect(written.at(-1).path).toMatch(/manifests\/1$/);
    expect(result.report.platforms).toHaveLength(2);
    expectExit(await verify(`${image}:1`, ...result.report.platforms.map(({ digest }) => `${image}@${digest}`)), 0);
  });

  test('a failed signature moves no tag of any target, and the printed command signs and finishes', async () => {
    const proxy = await startFaultProxy('localhost:5000', [{ method: 'PUT', path: /web\/.*\.sig$/, status: 403 }]);
    const repository = freshRepository(proxy.host);
    const { cwd } = await projectAt('v1.0.0');
    const result = await bakeIn(cwd, ['--push', '--release', `${repository}/{target}`, ...SIGN], { env });
    expect(result).toMatchObject({ exitCode: 1, codes: ['sign-failed', 'publish-incomplete'] });
    expect(result.report.findings[0].target).toBe('web');
    expect((await tagsOf(`${repository}/api`)).filter((tag) => !tag.endsWith('.sig'))).toEqual([]);

    proxy.rules.length = 0;
    expect(finishingCommand(result.report)).toContain(`web=${repository}/web:1.0.0`);
    expectExit(await cli(finishingCommand(result.report), { env }), 0);
    expectExit(await verify(`${repository}/api:latest`, `${repository}/web:1.0.0`), 0);
  });

  test.each([
    ['no cosign', SIGN[1], { PATH: '/usr/bin' }, 3, 'cosign-missing'],
    ['no such key', 'key=nothing.key', {}, 3, 'sign-key-unusable'],
    ['the wrong password', SIGN[1], { COSIGN_PASSWORD: 'other' }, 3, 'sign-key-unusable'],
    ['an unknown flag', `${SIGN[1]},tlog=false`, {}, 2, 'sign-invalid'],
    ['keyless in a job without a token', 'keyless', { GITHUB_ACTIONS: 'true' }, 3, 'sign-key-unusable'],
  ])('%s is refused before building', async (_, sign, own, exitCode, code) => {
    const args = ['build', directoryWith(FILES), '--push', '-t', freshRepository(), '--sign', sign];
    const result = await cliJson(args, { env: { ...env, ...own } });
    expect(result).toMatchObject({ exitCode, codes: [code] });
    expect(result.report.builder).toBeUndefined();
  });
});
