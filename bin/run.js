#!/usr/bin/env node
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const argv = process.argv.slice(2);

// A reader such as `head` may leave early, which must not stop a build half-way.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error) => {
    if (error.code !== 'EPIPE') throw error;
  });
}

if (argv.length <= 1 && ['--help', '-h', 'help', undefined].includes(argv[0])) {
  // The first page of help is plain text, so that it loads nothing.
  process.stdout.write(require('node:fs').readFileSync(new URL('overview.txt', import.meta.url)));
} else {
  await require('./load.cjs').main(argv);
}
