// npm runs this after `npm ci`, before `npm pack`, and in a fresh clone when it installs from a Git URL.
// It may import nothing but Node's own modules.
import { execFileSync } from 'node:child_process';
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const { npm_execpath: npmProgram, npm_config_global: isGlobal, npm_config_global_prefix: prefix } = process.env;
const npm = (...args) => execFileSync(process.execPath, [npmProgram, ...args], { stdio: ['ignore', 2, 2] });

// For `npm install --global GIT-URL`, npm prepares the clone with --global still set. It then installs none of the
// build tools, and links the clone, which it is about to delete, in the place where the package is to be unpacked.
if (isGlobal === 'true' && !existsSync('node_modules/esbuild')) {
  npm('ci', '--global=false', '--include=dev', '--ignore-scripts');
  const link = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules/multiarch-build');
  const isOwnLink =
    lstatSync(link, { throwIfNoEntry: false })?.isSymbolicLink() && realpathSync(link) === process.cwd();
  if (isOwnLink && process.env._PACOTE_NO_PREPARE_) {
    unlinkSync(link);
    mkdirSync(link);
  }
}
npm('run', '--global=false', 'build');

// `init` names the Action after this address, of which a global install keeps no other record.
const address = process.env._PACOTE_NO_PREPARE_?.split('\n').at(-1);
if (address) writeFileSync('dist/origin.txt', address.replace(/\/\/[^/]*@/, '//'));
