import { readFileSync } from 'node:fs';
import { execa } from 'execa';
import { directoryWith } from '../../support/files.js';
import { serve } from '../../support/server.js';

/** A page of links to wheels of the package `machine`, one for each architecture, for pip's --find-links. */
export async function serveWheels() {
  const wheels = new Map();
  for (const machine of ['x86_64', 'aarch64']) {
    const tag = `py3-none-manylinux_2_28_${machine}`;
    const files = {
      'machine.py': `NAME = "${machine}"\n`,
      'machine-1.0.dist-info/METADATA': 'Metadata-Version: 2.1\nName: machine\nVersion: 1.0\n',
      'machine-1.0.dist-info/WHEEL': `Wheel-Version: 1.0\nRoot-Is-Purelib: false\nTag: ${tag}\n`,
      'machine-1.0.dist-info/RECORD': '',
    };
    wheels.set(`/machine-1.0-${tag}.whl`, await archive('zip', files));
  }
  const page = [...wheels.keys()].map((path) => `<a href="${path}">${path}</a>`).join('');
  const { host } = await serve(({ url }, response) =>
    response.setHeader('content-type', 'text/html').end(wheels.get(url) ?? page),
  );
  return `http://${host}/`;
}

/** The package.json and lock file of a project that depends on the given packages, which are served on loopback. */
export async function projectUsing(manifest, packages) {
  const tarballs = new Map();
  const { host } = await serve(({ url }, response) => response.end(tarballs.get(url)));
  const [root, locked] = [{ ...manifest }, {}];
  for (const [name, { kind = 'dependencies', files, ...fields }] of Object.entries(packages)) {
    const own = { name, version: '1.0.0', ...fields };
    tarballs.set(`/${name}.tgz`, await archive('tgz', { 'package.json': JSON.stringify(own), ...files }, 'package/'));
    root[kind] = { ...root[kind], [name]: '1.0.0' };
    locked[`node_modules/${name}`] = {
      ...own,
      resolved: `http://${host}/${name}.tgz`,
      dev: kind === 'devDependencies',
      optional: kind === 'optionalDependencies',
      hasInstallScript: Boolean(own.scripts?.install),
    };
  }
  return {
    'package.json': JSON.stringify(root),
    'package-lock.json': JSON.stringify({ lockfileVersion: 3, packages: { '': root, ...locked } }),
  };
}

// Git is the one program in the lab that writes both formats.
async function archive(format, files, prefix = '') {
  const git = execa({ cwd: directoryWith(files) });
  await git`git init`;
  await git`git add .`;
  const { stdout: tree } = await git`git write-tree`;
  const path = `${directoryWith()}/archive`;
  await git`git archive --format=${format} --prefix=${prefix} --output=${path} ${tree}`;
  return readFileSync(path);
}
