// Runs ShellCheck on the scripts that run inside a build. Only CI insists on having it.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { checkout } from './bundling/bundle.js';

const cwd = join(checkout, 'src/core/acceleration/scripts');
const scripts = readdirSync(cwd, { recursive: true }).filter((path) => path.endsWith('.sh'));
const { code, failed } = await execa('shellcheck', scripts, { cwd, stdio: 'inherit', reject: false });
const isMissing = code === 'ENOENT';
if (isMissing)
  console.error('ShellCheck was NOT run, since it is not installed. On Debian: apt-get install shellcheck');
if (isMissing ? process.env.MULTIARCH_REQUIRE_LAB : failed) process.exitCode = 1;
