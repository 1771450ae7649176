import { build, handingOn, howRun } from '../../e2e/optimize/lending.js';
import { directoryWith } from '../../support/files.js';

test('a Go program with cgo, built through make, has the bytes of the emulated build', async () => {
  // Emulation would take minutes over Go's runtime, so that comes from a cache. The benchmark compares whole builds.
  const cwd = directoryWith({
    'go.mod': 'module hello\n\ngo 1.24\n',
    'main.go': 'package main\n\n// int one() { return 1; }\nimport "C"\n\nfunc main() { println(C.one()) }\n',
    Makefile: 'GOFLAGS ?= -trimpath\nall:\n\tgo build $(GOFLAGS) -o /out/hello .\n',
    Dockerfile: handingOn(`FROM golang
WORKDIR /src
COPY . .
RUN --mount=type=cache,id=lend-go-runtime,target=/root/.cache/go-build <<EOF
set -e
go build -trimpath runtime/cgo syscall
cp -a /root/.cache/go-build /tmp/cache
GOCACHE=/tmp/cache make
/out/hello
EOF`),
  });
  const lent = await build(cwd, 'arm64', '--accelerate');
  expect(howRun(lent.steps)).toEqual(['linux/arm64 lent gcc go']);
  expect(lent.files).toEqual((await build(cwd, 'arm64')).files);
});
