import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { execa } from 'execa';
import { cli } from '../../support/cli.js';
import { docker, freshRepository, manifestOf } from '../../support/lab.js';
import { expectStep, installAction, startJob } from '../../support/runner.js';
import { serve } from '../../support/server.js';

let action;
beforeAll(async () => (action = await installAction()));

const builders = () => docker('buildx', 'ls', '--format', '{{.Name}}');

/** Calls `react` once, when the step has printed the text. */
const whenLogged = (text, react) => (child) => {
  let log = '';
  child.stdout.on('data', (chunk) => {
    if (!log.includes(text) && (log += chunk).includes(text)) react(child);
  });
};

test('secrets reach the build, and are in no command line, log, summary, output or file', async () => {
  const key = 'hush-first <line>\nhush-"second"\n';
  const Dockerfile = `FROM busybox
    RUN --mount=type=secret,id=key --mount=type=secret,id=variable --mount=type=secret,id=file \\
        cd /run/secrets && cat key variable file | sha256sum && cat key variable file && sleep 1 && false\n`;
  const job = startJob(action, { files: { Dockerfile, 'token.txt': 'hush-file' }, env: { VARIABLE: 'hush-variable' } });
  const inputs = {
    context: '.',
    secrets: `"key=${key.replaceAll('"', '""')}"\nunquoted=hush-a\nhush-b\nhushc==\nempty=`,
    'secret-envs': 'variable=VARIABLE,mistaken=hush-value',
    'secret-files': 'file=token.txt',
  };
  const sum = createHash('sha256').update(`${key}hush-variablehush-file`).digest('hex');
  let during;
  const look = () =>
    (during = Promise.all([execa`ps -eww -o args`, execa({ reject: false })`grep -r hush ${job.temp}`]));
  const step = await job.step(inputs, whenLogged(sum, look));

  expectStep(step, 1);
  const [processes, files] = (await during).map(({ stdout }) => stdout);
  expect(processes).toContain('id=key,env=');
  expect(processes.replace(/^grep .*/m, '') + files).not.toContain('hush');
  expect(step.log + step.summary + JSON.stringify([step.outputs, step.state])).not.toContain('hush');
  expect(step.masks).toEqual(expect.arrayContaining(['hush-first <line>', 'hush-"second"', 'hush-b', 'hush-variable']));
  expect(step.annotations.filter(({ title }) => title === 'secret-entry-unusable')).toHaveLength(4);
});

test("a build's text issues no command and adds no markup, and the post step cleans up after the failure", async () => {
  const text =
    '::set-output name=digest::x\n  ::stop-commands::x\na\r::add-path::x\n##[debug]x\n\n</pre><img src=x>\n\n# Title\n';
  const Dockerfile = 'FROM busybox\nCOPY text /\nRUN cat /text; echo "##[group]<b>"; false\n';
  const job = startJob(action, { files: { Dockerfile, text } });
  const step = await job.step({ context: '.' });

  expectStep(step, 1);
  expect(step.log).toContain('stop-commands');
  expect(new Set(step.commands.map(({ name }) => name))).toEqual(new Set(['add-mask', 'error']));
  expect(step.summary).toContain('&lt;/pre&gt;&lt;img src=x&gt;');
  expect(step.summary).not.toMatch(/<img|\n\n|^#/m);

  expectStep((await job.finish())[0], 0);
  expect(await builders()).not.toContain('multiarch-build');
});

test.each([
  ['cancelled', 'SIGINT', 130],
  ['killed', 'SIGKILL', undefined],
])('a step that is %s moves no tag, and its post step leaves nothing', async (_, signal, exitCode) => {
  const tags = `${freshRepository()}:latest`;
  const job = startJob(action, { files: { Dockerfile: 'FROM busybox\nRUN echo $((6 * 7)) waiting; sleep 100\n' } });
  // The runner signals the step alone, but kills its whole tree.
  const stop = ({ pid }) => (signal === 'SIGKILL' ? treeOf(pid) : [pid]).forEach((each) => process.kill(each, signal));
  const inputs = { context: '.', push: true, tags, 'buildkitd-config-inline': 'debug = true' };
  expectStep(await job.step(inputs, whenLogged('42 waiting', stop)), exitCode);

  expect(await manifestOf(tags)).toBeUndefined();
  expectStep((await job.finish())[0], 0);
  expect(readdirSync(job.temp)).toEqual([]);
  expect(await builders()).not.toContain('multiarch-build');
});

test('a step that is cancelled while it makes the builder leaves none behind', async () => {
  const job = startJob(action, { files: { Dockerfile: 'FROM busybox\n' } });
  // The builder's image is asked for, and never comes.
  const registry = await serve(() => {});
  const inputs = { context: '.', 'driver-opts': `image=${registry.host}/buildkit` };
  await cli(['clean']);
  const cancelOnceRecorded = whenLogged('Creating multiarch-build', async (child) => {
    while (!(await builders()).includes('multiarch-build')) await sleep(50);
    child.kill('SIGINT');
  });
  expectStep(await job.step(inputs, cancelOnceRecorded), 130);
  expect(await builders()).toContain('multiarch-build');

  expectStep((await job.finish())[0], 0);
  expect((await builders()) + (await docker('volume', 'ls', '--quiet'))).not.toContain('multiarch-build');
});

test("the post step leaves the user's own builder, and with keep-state the next job finds the cache", async () => {
  const files = { Dockerfile: 'FROM busybox\nRUN date >/date\n' };
  const first = startJob(action, { files });
  const { outputs } = await first.step({ context: '.', 'keep-state': true });
  const borrower = startJob(action, { files });
  expectStep(await borrower.step({ context: '.', builder: outputs.builder }), 0);
  await borrower.finish();
  expect(await builders()).toContain(outputs.builder);
  await first.finish();
  expect(await builders()).not.toContain(outputs.builder);

  const next = startJob(action, { files });
  expect((await next.step({ context: '.', cleanup: false })).summary).toMatch(/<td>[1-9] of \d<\/td>/);
  await next.finish();
  expect(await builders()).toContain(outputs.builder);
});

function treeOf(pid) {
  const childrenOf = (task) => readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').match(/\d+/g) ?? [];
  return [pid, ...readdirSync(`/proc/${pid}/task`).flatMap(childrenOf).map(Number).flatMap(treeOf)];
}
