// What a step can see of a loan, and what happens when one goes wrong.
import { cliJson, expectExit } from '../../support/cli.js';
import { compareBuilds } from '../../support/differential.js';
import { directoryWith } from '../../support/files.js';
import { build, handingOn, howRun } from './lending.js';

const accelerated = (files, ...flags) =>
  cliJson(['build', '--accelerate', '--platform', 'arm64', ...flags], { cwd: directoryWith(files) });

test('a step that is lent gcc sees the variables, programs and files of the plain build', async () => {
  const { differences, report, codes, read } = await compareBuilds({
    'a.c': 'int main(void) { return 0; }\n',
    'all.h': '#define ANSWER 42\n',
    'build.py': `import os, subprocess
subprocess.run(["gcc", "-c", "a.c", "-o", "/out/exec.o"], check=True)
open("/out/mode", "w").write(os.environ["app.mode"])`,
    Dockerfile: handingOn(`FROM python:3
WORKDIR /src
COPY . .
ENV app.mode=prod name=shop program=till kit=none
RUN mkdir /out && gcc a.c -o /out/a && env | grep -v TRACEPARENT >/out/variables \\
 && { gcc -print-prog-name=cc1; gcc -print-prog-name=as; command -v gcc; ls /proc/self/fd; } >/out/programs \\
 && find / -name libz.so.1 -not -path '/proc/*' >/out/found && cd / && find . -maxdepth 3 -name 'tracer*' >>/out/found
RUN ["python3", "build.py"]
RUN gcc -finput-charset=ISO-8859-15 -c a.c -o /out/charset.o && gcc -pipe -xc -c - -o /out/piped.o <a.c \\
 && gcc -xc-header all.h && rm all.h && echo '#include "all.h"' >p.c && gcc -c p.c -o /out/precompiled.o
RUN echo 'int unused;' | gcc -shared -xc - -o /libjemalloc.so
ENV LD_PRELOAD=/libjemalloc.so
RUN gcc -c a.c -o /out/preloaded.o 2>/out/complaints && echo $LD_PRELOAD >/out/preload`),
  });
  expect([differences, codes]).toEqual([[], ['accelerated']]);
  expect(howRun(report.heavySteps)).toEqual(Array(5).fill('linux/arm64 lent gcc'));
  expect([read('/mode'), read('/found')]).toEqual(['prod', '/usr/lib/aarch64-linux-gnu/libz.so.1\n']);
});

// This base has no /dev, and BuildKit leaves an empty one behind only when nothing is mounted below it.
test('a step that is lent Go finds its own go, and may change its root', async () => {
  const { differences, report, codes, read } = await compareBuilds(
    {
      Dockerfile: `FROM golang:alpine
RUN mkdir -p /jail/bin && cp /bin/busybox /jail/bin/find \\
 && echo package a >a.go && GOCACHE=/tmp/cache go build a.go && rm -r /tmp/cache \\
 && ln -s "$(which go)" /usr/bin/go && go version >/version && chroot /jail find /bin >/jailed; rm -rf /root/.config`,
    },
    { ignore: [/^\/dev$/] },
  );
  expect([differences, codes, howRun(report.heavySteps)]).toEqual([[], ['accelerated'], ['linux/arm64 lent go']]);
  expect([read('/version'), read('/jailed')]).toEqual([expect.stringContaining('linux/arm64'), '/bin\n/bin/find\n']);
});

test('a program that gains privileges still does', async () => {
  const { differences, read } = await compareBuilds({
    Dockerfile: handingOn(`FROM python:3
RUN install -m 4755 /usr/bin/id /id && install -d -m 777 /out
USER nobody
RUN gcc --version >/dev/null && /id -u >/out/user`),
  });
  expect([differences, read('/user')]).toEqual([[], '0\n']);
});

test('a step that the builder runs natively is left alone, in both forms', async () => {
  const Dockerfile = handingOn(
    'FROM golang:alpine\nRUN mkdir /out && go help build >/out/help\nRUN ["sh", "-c", "go help vet; grep Tracer /proc/$$/status >/out/traced"]',
  );
  const { files } = await build(directoryWith({ Dockerfile }), 'amd64,arm64', '--accelerate');
  expect(files['linux_amd64/traced']).toBe('TracerPid:\t0\n');
  expect(files['linux_amd64/help']).toBe(files['linux_arm64/help']);
});

test('a link into our mounts sends the original to be built', async () => {
  const Dockerfile =
    'FROM golang:alpine\nRUN go help build >/dev/null; [ ! -d /dev/.lent ] || ln -s /dev/.lent/go /kit';
  const result = await accelerated({ Dockerfile });
  expectExit(result, 0);
  expect(result.report.findings.at(-1)).toMatchObject({
    code: 'acceleration-abandoned',
    message: expect.stringContaining('The link /kit leads into'),
  });
});

test('a toolchain that could not be fetched gets a warning, and the next build fetches it', async () => {
  // BuildKit leaves the proxy out of its cache keys.
  const files = { Dockerfile: 'FROM python:3\nRUN echo "int a;" | gcc -c -xc -' };
  const outage = await accelerated(files, '--no-cache', '--build-arg', 'http_proxy=http://127.0.0.1:9');
  expectExit(outage, 0);
  expect(outage.report.findings.at(-1)).toMatchObject({
    code: 'acceleration-abandoned',
    output: expect.stringContaining('g++-aarch64-linux-gnu could not be fetched'),
  });
  const next = await accelerated(files);
  expect(next.report.heavySteps).toMatchObject([{ lent: ['gcc'], seconds: expect.any(Number) }]);
});
