// Go and Rust that a step installs from its base's package sources.
import { build, handingOn, howRun, MACRO_PROJECT } from '../../e2e/optimize/lending.js';
import { directoryWith } from '../../support/files.js';

const MINUTES = 60_000;
const INSTALL = 'apt-get update && apt-get install -y --no-install-recommends';

test.concurrent(
  'Go is absent until the step installs it, and is then lent',
  async () => {
    const cwd = directoryWith({
      'go.mod': 'module sum\n\ngo 1.24\n',
      'sum.go': 'package sum\n',
      Dockerfile: handingOn(`FROM debian
WORKDIR /src
COPY . .
RUN ! command -v go && ${INSTALL} golang-go && go build -o /out/sum.a && uname -m`),
    });
    const { files, steps } = await build(cwd, 'arm64', '--accelerate');
    expect(howRun(steps)).toEqual(['linux/arm64 lent apt go']);
    expect(files['linux_arm64/sum.a']).toContain('go object linux arm64');
  },
  15 * MINUTES,
);

test.concurrent(
  "the distribution's Rust is lent, macros and all",
  async () => {
    const Dockerfile = handingOn(`FROM debian
WORKDIR /src
COPY . .
RUN ${INSTALL} cargo && cargo build && mkdir /out && target/debug/my-app >/out/built`);
    const { files, steps } = await build(directoryWith({ ...MACRO_PROJECT, Dockerfile }), 'arm64', '--accelerate');
    expect([steps[0].lent, files]).toEqual([['apt', 'rust'], { 'linux_arm64/built': '0.4.2 aarch64 aarch64' }]);
  },
  15 * MINUTES,
);
