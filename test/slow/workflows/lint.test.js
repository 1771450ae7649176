import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { execa } from 'execa';
import { checkout, cliJson } from '../../support/cli.js';
import { directoryWith } from '../../support/files.js';
import { blocksOf } from '../../support/pages.js';
import { withPeer } from '../../support/peers.js';
import { CALLER, US } from './act.js';

// GitHub has documented these since actionlint 1.7.12 was released.
const NEWER_THAN_ACTIONLINT = 'property "workflow_(repository|sha)" is not defined';

/** A call of the reusable workflow is made local, so that actionlint checks its inputs and outputs too. */
async function lint(text) {
  const cwd = directoryWith({ '.git/HEAD': '' });
  cpSync(`${checkout}.github/workflows/build.yml`, `${cwd}/.github/workflows/build.yml`);
  cpSync(`${checkout}action.yml`, `${cwd}/action.yml`);
  cpSync(`${checkout}dist/action`, `${cwd}/dist/action`, { recursive: true });
  const local = text.replace(
    /\S+\/multiarch-build(\/\S+)?@\S+|\.\/\.git\/multiarch-build/g,
    (_, path) => `.${path ?? '/'}`,
  );
  writeFileSync(`${cwd}/${CALLER}`, local);
  const args = ['-oneline', '-ignore', NEWER_THAN_ACTIONLINT, CALLER];
  return (await execa('actionlint', args, { cwd, env: withPeer('act'), all: true, reject: false })).all;
}

test.each(readdirSync(`${checkout}.github/workflows`))("the repository's own %s passes actionlint", async (name) => {
  expect(await lint(readFileSync(`${checkout}.github/workflows/${name}`, 'utf8'))).toBe('');
});

test.each(['single', 'native'])('the %s workflows of init pass actionlint', async (workflow) => {
  for (const cwd of [directoryWith(), directoryWith({ 'docker-bake.hcl': '' })]) {
    await cliJson(['init', '--workflow', workflow, '--action', US], { cwd });
    expect(await lint(readFileSync(`${cwd}/${CALLER}`, 'utf8'))).toBe('');
  }
});

test.each(['docs/native-runners.md', 'docs/monorepo.md'])('the callers in %s pass actionlint', async (page) => {
  const callers = blocksOf(page).filter(({ language }) => language === 'yaml');
  for (const { text } of callers) expect(await lint(text)).toBe('');
  expect(await lint(callers[0].text.replace('with:', 'with:\n      nonsense: 1'))).toMatch(/"nonsense" is not defined/);
});
