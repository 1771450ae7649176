// Loads the bundled CLI with the bytecode that the build made of it, since compiling takes longer than most of what a
// cached build does. Another version of Node rejects the bytecode and compiles as usual.
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { Script } = require('node:vm');

const filename = join(__dirname, '../dist/cli/main.cjs');
const cachedData = readFileSync(join(__dirname, '../dist/cli/main.bytecode'));
new Script(readFileSync(filename, 'utf8'), { filename, cachedData }).runInThisContext()(module, require, filename);
