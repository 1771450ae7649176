import { blamesLending } from '../../../src/core/acceleration/lend/lent-step.ts';

const RUSTC = '`/dev/.lent/rust/wrappers/rustc --crate-name a`';

test.each([
  '/dev/.lent/gcc/programs/aarch64-linux-gnu/14/cc1: line 3: /dev/.lent/tmp/notes: Permission denied',
  "gcc: fatal error: cannot execute '/dev/.lent/gcc/programs/aarch64-linux-gnu/14/cc1': execv: Exec format error",
  'go: error obtaining buildID for go tool compile: fork/exec /dev/.lent/go/toolexec: permission denied',
  `  process didn't exit successfully: ${RUSTC} (signal: 11, SIGSEGV: invalid memory reference)`,
  `  could not execute process ${RUSTC} (never executed)`,
  'multiarch-build: lending failed: the macro a cannot be built for the build platform',
])('lending is blamed for %s', (line) => {
  expect(blamesLending(`PATH=/bin\n${line}\n`)).toBe(true);
});

test.each([
  '+ . /dev/.lent/enter',
  '  = note: LC_ALL="C" PATH="/dev/.lent/rust/lib/rustlib/x86_64-unknown-linux-gnu/bin:/bin" "cc" "-lpq"',
  "GOFLAGS='-mod=vendor -toolexec=/dev/.lent/go/toolexec'",
  ' /dev/.lent/gcc/programs/aarch64-linux-gnu/14/cc1 -quiet -v a.c',
  `     Running ${RUSTC}`,
  `  process didn't exit successfully: ${RUSTC} (exit status: 1)`,
])('lending is not blamed for %s', (line) => {
  expect(blamesLending(`Compiling\n${line}\nerror: it failed\n`)).toBe(false);
});
