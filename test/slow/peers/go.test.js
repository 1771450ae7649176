// The Go project's own release. Unlike Debian's, it comes with few of its tools, and builds the others when they are used.
import { build, handingOn, howRun } from '../../e2e/optimize/lending.js';
import { directoryWith } from '../../support/files.js';

const MINUTES = 60_000;

test(
  'upstream Go is lent, and a program with cgo has the bytes of the emulated build',
  async () => {
    const cwd = directoryWith({
      'go.mod': 'module hello\n\ngo 1.26\n',
      'main.go': 'package main\n\n// int one() { return 1; }\nimport "C"\n\nfunc main() { println(C.one()) }\n',
      // Emulation would take minutes over Go's runtime, so the first build leaves that in a cache.
      Dockerfile: handingOn(`FROM golang:1.26.8
WORKDIR /src
COPY . .
RUN --mount=type=cache,id=upstream-go-runtime,target=/root/.cache/go-build <<EOF
set -e
go build -trimpath runtime/cgo syscall
cp -a /root/.cache/go-build /tmp/cache
GOCACHE=/tmp/cache go build -trimpath -o /out/hello .
/out/hello 2>/out/answer
go version >/out/version
EOF`),
    });
    const lent = await build(cwd, 'arm64', '--accelerate');
    expect(howRun(lent.steps)).toEqual(['linux/arm64 lent gcc go']);
    expect(lent.files).toMatchObject({
      'linux_arm64/answer': '1\n',
      'linux_arm64/version': 'go version go1.26.8 linux/arm64\n',
    });
    expect(lent.files).toEqual((await build(cwd, 'arm64')).files);
  },
  15 * MINUTES,
);
