import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { directoryWith } from '../../support/files.js';
import { expectStep, installAction, startJob } from '../../support/runner.js';
import { serveCache } from './cache-service.js';

const files = {
  Dockerfile: `FROM busybox AS build
ARG JOB
RUN --mount=type=cache,id=jobs-${Date.now()},target=/c,uid=1 echo $JOB >>/c/jobs && cp /c/jobs /
FROM scratch
COPY --from=build /jobs /
`,
};

let action;
beforeAll(async () => (action = await installAction()));

/** The post step removes the builder, so each job has a new one. */
async function runJob(name, env) {
  const job = startJob(action, { files, env });
  const step = await job.step({
    context: '.',
    'cache-mounts': true,
    'cache-from': 'type=gha',
    'cache-to': 'type=gha,mode=max',
    'build-args': `JOB=${name}`,
    outputs: 'type=local,dest=out',
  });
  await job.finish();
  expectStep(step, 0);
  const codes = JSON.parse(step.outputs.findings).map(({ code }) => code);
  return { jobs: readFileSync(join(job.workspace, 'out/jobs'), 'utf8'), codes };
}

test("cache mounts reach the next job through GitHub's cache, and a damaged entry only costs time", async () => {
  const { env: service, entries } = await serveCache();
  // @actions/cache takes any other name for GitHub Enterprise Server, which has an older protocol.
  const server = { GITHUB_SERVER_URL: 'https://github.localhost' };
  // As on GitHub's runners, each job has the same path for it.
  const env = { ...service, ...server, RUNNER_TEMP: directoryWith() };
  expect(await runJob('first', env)).toEqual({ jobs: 'first\n', codes: [] });
  expect(await runJob('second', env)).toEqual({ jobs: 'first\nsecond\n', codes: [] });

  const key = [...entries.keys()].findLast((each) => each.startsWith('multiarch-build-mounts-'));
  entries.set(key, entries.get(key).subarray(0, 40));
  expect((await runJob('third', env)).jobs).toBe('third\n');
});
