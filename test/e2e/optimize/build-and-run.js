import { cliJson, expectExit } from '../../support/cli.js';
import { directoryWith } from '../../support/files.js';
import { docker, freshRepository } from '../../support/lab.js';

/** Builds for arm64 with `--accelerate`, and runs a script in the image. */
export async function buildAndRun(files, script) {
  const tag = `${freshRepository()}:latest`;
  const flags = ['--accelerate', '--platform', 'arm64', '--push', '-t', tag];
  const result = await cliJson(['build', ...flags], { cwd: directoryWith(files) });
  expectExit(result, 0);
  const output = await docker('run', '--rm', '--platform', 'linux/arm64', tag, 'sh', '-c', script);
  return {
    output,
    method: result.report.platforms[0].method,
    isAbandoned: result.codes.includes('acceleration-abandoned'),
  };
}
