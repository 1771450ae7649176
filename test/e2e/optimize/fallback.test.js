import { cliJson } from '../../support/cli.js';
import { startFaultProxy } from '../../support/fault-proxy.js';
import { directoryWith } from '../../support/files.js';
import { freshRepository } from '../../support/lab.js';

const BUILDKIT = /buildkit|containerd/i;
const env = { MULTIARCH_BUILD_RETRY_SECONDS: '0' };
const project = (base, before = '') =>
  directoryWith({
    Dockerfile: `FROM golang AS build\nCOPY main.go .\nRUN CGO_ENABLED=0 go build -n -o /app main.go 2>/app\nFROM ${base}\n${before}\nCOPY --from=build /app /app\n`,
    'main.go': 'package main\n\nfunc main() {}\n',
  });

test.each([
  ['a 503 on the push', { method: 'PUT', status: 503, path: /manifests/ }],
  ['a rate limit on a base', { path: /busybox/, status: 429 }],
  ['a step that comes before any moved file', { count: 0, before: 'RUN false' }],
])('%s starts no emulated rebuild', async (_, { before, ...fault }) => {
  const proxy = await startFaultProxy('localhost:5000', [{ agent: BUILDKIT, ...fault }]);
  const flags = ['--accelerate', '--platform', 'arm64', '--push', '-t', freshRepository(proxy.host)];
  const result = await cliJson(['build', project(`${proxy.host}/busybox`, before), ...flags], { env });
  expect(result).toMatchObject({ exitCode: 1, codes: expect.arrayContaining(['accelerated']) });
  expect(result.codes).not.toContain('acceleration-abandoned');
});
