import { execa } from 'execa';
import { buildText } from '../../support/build.js';
import { bin, expectExit } from '../../support/cli.js';
import { startFaultProxy } from '../../support/fault-proxy.js';
import { freshRepository, manifestOf } from '../../support/lab.js';

const proxy = await startFaultProxy();
const WRITE = { method: 'PUT', path: /manifests\/latest$/ };

test('the command for finishing carries the checks of the build', async () => {
  const tag = freshRepository(proxy.host);
  proxy.rules = [{ ...WRITE, status: 400 }];
  const dockerfile = 'FROM --platform=$BUILDPLATFORM busybox';
  const checks = ['--allow-foreign', '/**', '--allow-foreign', "/it's here/*", '--verify', 'files'];
  const result = await buildText(dockerfile, ['--platform', 'arm64', '-t', tag, '--push', ...checks]);
  expectExit(result, 1);

  proxy.rules = [];
  const [, command] = /`multiarch-build (.*)`/.exec(result.report.findings.at(-1).fix);
  expectExit(await execa('sh', ['-c', `node "$0" ${command}`, bin], { reject: false }), 0);
  expect((await manifestOf(`${tag}:latest`)).digest).toBe(result.report.digest);
});
