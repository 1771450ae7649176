// Follows each page as a reader would: saves its files, runs its commands, and looks for the output that it shows.
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { execa } from 'execa';
import { bin, checkout, cli, expectExit } from '../../support/cli.js';
import { directoryWith } from '../../support/files.js';
import { freshRepository, manifestOf } from '../../support/lab.js';
import { blocksOf, TASK_PAGES } from '../../support/pages.js';

// The lab's registry asks for no login, and the tests of the package do the installing.
const DONE_ELSEWHERE = /^(docker login|npm) /;
// The tests are root, and in the lab, already.
const AS_ROOT = /^sudo /;
const IN_THE_LAB = /^test\/lab\/lab exec (--minimal )?/;
const GIT_IDENTITY = { GIT_AUTHOR_NAME: 'Reader', GIT_COMMITTER_NAME: 'Reader', EMAIL: 'reader@example.com' };
const READERS_PROJECT = {
  Dockerfile: 'FROM busybox\n',
  'go.mod': 'module app\n\ngo 1.24\n',
  'main.go': 'package main\n\nfunc main() {}\n',
};

/** Each command of a block, with the lines that are shown as its output. */
function commandsIn({ language, text }) {
  const entries = text.replaceAll('\\\n', '').split(language === 'console' ? /^\$ /m : '\n');
  return entries.filter(Boolean).map((entry) => entry.trimEnd().split('\n'));
}

/** Output is wrapped to the terminal, so any spaces match. `…` stands for what differs from run to run. */
function patternOf(line) {
  const escaped = line.trim().replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  return new RegExp(escaped.replace(/\s+/g, '\\s+').replaceAll('…', '.*'));
}

test.each(TASK_PAGES)('%s does what it says', async (page) => {
  const [project, programs] = [directoryWith(READERS_PROJECT), directoryWith()];
  symlinkSync(bin, join(programs, 'multiarch-build'));
  const env = { PATH: `${programs}:${process.env.PATH}`, ...GIT_IDENTITY };
  const repository = freshRepository();
  let ran = 0;

  for (const block of blocksOf(page)) {
    const text = block.text.replaceAll('ghcr.io/me', repository);
    if (block.title) {
      mkdirSync(dirname(join(project, block.title)), { recursive: true });
      writeFileSync(join(project, block.title), text);
    }
    if (block.title || !['sh', 'console'].includes(block.language)) continue;
    for (const [typed, ...shown] of commandsIn({ ...block, text })) {
      const command = typed.replace(AS_ROOT, '');
      if (DONE_ELSEWHERE.test(command)) continue;
      const options = { cwd: IN_THE_LAB.test(command) ? checkout : project, env, all: true, reject: false };
      const { failed, all } = await execa('sh', ['-c', command.replace(IN_THE_LAB, '')], options);
      const shouldFail = shown.some((line) => line.startsWith('error ['));
      expect({ command, failed, all }).toEqual({ command, failed: shouldFail, all });
      for (const line of shown) expect(all).toMatch(patternOf(line));
      ran++;
    }
  }
  expect(ran).toBeGreaterThan(0);
});

// The page cannot show the deletion, since each registry has its own way to delete.
test('an image that a clean-up has broken is mended as docs/cleaning.md says', async () => {
  const [app, copy] = [freshRepository(), freshRepository()];
  const cwd = directoryWith(READERS_PROJECT);
  expectExit(await cli(['build', '--push', '-t', `${app}:1`, '-t', `${copy}:1`], { cwd }), 0);
  const { digest } = (await manifestOf(`${app}:1`)).manifests[1];
  await fetch(`http://${app.replace('/', '/v2/')}/manifests/${digest}`, { method: 'DELETE' });
  expectExit(await cli(['verify', `${app}:1`]), 4);

  expectExit(await cli(['promote', `${copy}:1`, '-t', `${app}:1`]), 0);
  expect(await manifestOf(`${app}@${digest}`)).toBeDefined();
});
