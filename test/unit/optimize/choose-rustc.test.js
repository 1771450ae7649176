// The lab's lent rustc always starts and knows its targets, so scripts stand in for both compilers.
import { readFileSync } from 'node:fs';
import { execa } from 'execa';
import { checkout } from '../../support/cli.js';
import { directoryWith } from '../../support/files.js';

const TRIPLE = 'aarch64-alpine-linux-musl';
const OWN = `#!/bin/sh\ncase $1 in -vV) printf 'rustc 1.85.0\\nhost: ${TRIPLE}\\n' ;; *) echo "own $*" ;; esac`;
const template = (name) => readFileSync(`${checkout}src/core/acceleration/scripts/lend/${name}`, 'utf8');

test.each([
  ['does not start', 'exit 127'],
  [`does not know ${TRIPLE}`, '[ "$1" = -vV ] && echo rustc 1.85.0'],
])("a lent rustc that %s is named as the reason, and the target's own runs", async (reason, lent) => {
  const kit = directoryWith({ 'own/rustc': OWN, 'bin/rustc': `#!/bin/sh\n${lent}` });
  const script = [template('wrapper.sh'), 'name=rust tmp=$kit', template('rust/choose.sh')].join('\n');
  const env = { kit, PATH: `${kit}/own:${process.env.PATH}`, RUSTUP_TOOLCHAIN: '' };
  const { stdout } = await execa('sh', ['-c', script, 'rustc', 'main.rs'], { env });
  expect(stdout).toBe('own main.rs');
  expect(readFileSync(`${kit}/notes`, 'utf8')).toBe(
    `multiarch-build: not lent rust: the step has rustc 1.85.0, and the build platform a rustc that ${reason}\n`,
  );
});
