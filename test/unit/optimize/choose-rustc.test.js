// The lab's lent rustc always starts and knows its targets, so scripts stand in for both compilers and for the tracer.
import { readFileSync, symlinkSync } from 'node:fs';
import { execa } from 'execa';
import { SCRIPTS } from '../../../src/core/acceleration/scripts/scripts.ts';
import { directoryWith } from '../../support/files.js';

const TRIPLE = 'aarch64-alpine-linux-musl';
const OWN = `#!/bin/sh\ncase $1 in -vV) printf 'rustc 1.85.0\\nhost: ${TRIPLE}\\n' ;; *) echo "own $*" ;; esac`;

test.each([
  ['does not start', 'exit 127'],
  [`does not know ${TRIPLE}`, '[ "$1" = -vV ] && echo rustc 1.85.0'],
])("a lent rustc that %s is named as the reason, and the target's own runs", async (reason, lent) => {
  const kit = directoryWith({
    'own/rustc': OWN,
    'libexec/rustc': `#!/bin/sh\n${lent}`,
    'libexec/rustc.static': '',
    tracer: '#!/bin/sh\npath=$2\nshift 3\nexec "$path" "$@"',
    'scripts/rust/macros.sh': SCRIPTS['lend/rust/macros.sh'],
    rustc: [
      '#!/bin/sh',
      SCRIPTS['lend/stand-in.sh'],
      'tmp=$kit tracer=$kit/tracer',
      SCRIPTS['lend/rust/rustc.sh'],
    ].join('\n'),
  });
  // The stand-in lends only under cargo.
  symlinkSync('/bin/sh', `${kit}/cargo`);
  const env = { kit, name: 'rust', program: `${kit}/own/rustc`, argv0: 'rustc' };
  const { stdout } = await execa(`${kit}/cargo`, ['-c', '"$kit/rustc" main.rs; exit'], { env });
  expect(stdout).toBe('own main.rs');
  expect(readFileSync(`${kit}/notes`, 'utf8')).toBe(
    `multiarch-build: not lent rust: the step has rustc 1.85.0, and the build platform a rustc that ${reason}\n`,
  );
});
