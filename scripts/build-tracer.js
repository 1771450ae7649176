// usage: build-tracer.js [--check]
// Compiles the tracer for both kinds of builder. The programs are committed, so that nobody else needs a C compiler.
// With --check it fails unless they are what the source gives now, which takes the compilers that made them: Debian 12's.
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { execa } from 'execa';
import { checkout } from './bundling/bundle.js';

const ROOM = join(checkout, 'src/core/acceleration');
const COMPILERS = { amd64: 'x86_64-linux-gnu-gcc', arm64: 'aarch64-linux-gnu-gcc' };
const OPTIONS = `-std=gnu11 -Os -Wall -Wextra -Werror -ffreestanding -nostdlib -static -no-pie -fno-pie -s
  -fno-strict-aliasing -fno-stack-protector -fno-asynchronous-unwind-tables -fno-unwind-tables -fno-ident
  -Wl,--build-id=none,-z,noseparate-code,-z,norelro,-z,noexecstack`.split(/\s+/);

const scratch = await mkdtemp(join(tmpdir(), 'multiarch-build-tracer-'));
try {
  for (const [architecture, compiler] of Object.entries(COMPILERS)) {
    const program = join(scratch, architecture);
    await execa(compiler, [...OPTIONS, '-o', program, join(ROOM, 'lend/tracer/tracer.c')], { stdio: 'inherit' });
    const text = (await readFile(program, 'base64')).replace(/.{1,120}/g, '$&\n');
    const committed = join(ROOM, `scripts/lend/tracer/${architecture}.base64`);
    if (!process.argv.includes('--check')) {
      await writeFile(committed, text);
    } else if (text !== (await readFile(committed, 'utf8'))) {
      console.error(
        `The tracer for ${architecture} differs from its source. Run \`npm run build:tracer\`, and commit it.`,
      );
      process.exitCode = 1;
    }
  }
} finally {
  await rm(scratch, { recursive: true, force: true });
}
