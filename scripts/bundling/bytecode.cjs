// usage: bytecode.cjs DIRECTORY
// V8 compiles a function when it is first called. So this takes the bundled CLI through the start of a build, up to
// the refusal of a platform, and saves what was compiled by then for bin/load.cjs.
const { readFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { Script } = require('node:vm');

const directory = process.argv[2];
const filename = join(directory, 'main.cjs');
const script = new Script(readFileSync(filename, 'utf8'), { filename: 'multiarch-build/dist/cli/main.cjs' });

// oclif will ask bin/load.cjs for the commands, and must be given this instance.
const loader = require.resolve('../../bin/load.cjs');
const cli = (require.cache[loader] = { id: loader, loaded: true, exports: {} });
script.runInThisContext()(cli, require, filename);

cli.exports.main(['build', '--platform', 'none']).then(() => {
  if (process.exitCode !== 2) throw new Error('The bundled CLI does not start.');
  writeFileSync(join(directory, 'main.bytecode'), script.createCachedData());
  process.exitCode = 0;
});
