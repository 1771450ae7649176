import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { execa } from 'execa';

const checkout = fileURLToPath(new URL('..', import.meta.url));

/**
 * Installs the working tree as a user would: from `npm pack` into the project DIRECTORY/packed, and
 * from a Git URL into the global prefix DIRECTORY/git.
 */
export async function installPackage(directory) {
  console.error('Installing the package from a tarball and from a Git URL');
  const repository = join(directory, 'repository.git');
  const git = (...args) => execa('git', ['--git-dir', repository, '--work-tree', checkout, ...args], { cwd: checkout });
  await execa('git', ['init', '--quiet', '--bare', repository]);
  await git('add', '--all');
  await git(
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.com',
    'commit',
    '--quiet',
    '--no-gpg-sign',
    '-m',
    'The working tree',
  );

  // `npm test` has just built it.
  const packed = await execa('npm', ['pack', '--silent', '--ignore-scripts', '--pack-destination', directory], {
    cwd: checkout,
  });
  await Promise.all([
    install(join(directory, 'packed'), join(directory, packed.stdout.split('\n').at(-1))),
    install(join(directory, 'git'), '--global', '--prefix', join(directory, 'git'), `git+${pathToFileURL(repository)}`),
  ]);
}

async function install(cwd, ...args) {
  await mkdir(cwd);
  await writeFile(join(cwd, 'package.json'), '{ "private": true, "type": "module" }');
  // What `npm run` tells its children about this project must not reach an install elsewhere.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_(package|lifecycle|config_(local_prefix|loglevel))/.test(name),
    ),
  );
  await execa('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', ...args], {
    cwd,
    env,
    extendEnv: false,
  });
}
