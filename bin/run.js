#!/usr/bin/env node
import module from 'node:module';

// From Node 22.1.
module.enableCompileCache?.();

// A reader such as `head` may leave early, which must not stop a build half-way.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error) => {
    if (error.code !== 'EPIPE') throw error;
  });
}

// An import would first scan the whole bundle for its exports.
const { main } = module.createRequire(import.meta.url)('../dist/cli/main.cjs');
await main(process.argv.slice(2));
