import { createHash } from 'node:crypto';
import { execa } from 'execa';
import { directoryWith } from '../../support/files.js';
import { serve } from '../../support/server.js';

const BUNDLER = `#!/usr/bin/env node
const fs = require('fs');
fs.rmSync('dist', { recursive: true, force: true });
fs.mkdirSync('dist');
fs.writeFileSync('dist/bundled-on-' + process.arch, '');`;

const PACKAGES = {
  'for-x64': { cpu: ['x64'] },
  'for-arm64': { cpu: ['arm64'] },
  bundler: { bin: { bundler: 'cli.js' } },
};

/** A project whose bundle names the CPU that made it, and whose packages name the CPU that they were installed for. */
export async function projectWithBundler() {
  const registry = await serveRegistry();
  return {
    'package.json': JSON.stringify({
      name: 'app',
      version: '1.0.0',
      scripts: { build: 'bundler' },
      devDependencies: { bundler: '1.0.0' },
      optionalDependencies: { 'for-x64': '1.0.0', 'for-arm64': '1.0.0' },
    }),
    'dist/stale': '',
    '.npmrc': `registry=${registry}\naudit=false\nupdate-notifier=false\n`,
    '.yarnrc': `registry "${registry}"\ndisable-self-update-check true\n`,
    '.yarnrc.yml': `npmRegistryServer: ${registry}\nunsafeHttpWhitelist: [127.0.0.1]\nnodeLinker: node-modules\nenableTelemetry: false\n`,
  };
}

async function serveRegistry() {
  const documents = new Map();
  const { host } = await serve(({ url }, response) => {
    response.writeHead(documents.has(url) ? 200 : 404).end(documents.get(url));
  });
  for (const [name, fields] of Object.entries(PACKAGES)) {
    const manifest = { name, version: '1.0.0', ...fields };
    const cwd = directoryWith({ 'package/package.json': JSON.stringify(manifest), 'package/cli.js': BUNDLER });
    const { stdout } = await execa('tar', ['-cz', 'package'], { cwd, encoding: 'buffer', stripFinalNewline: false });
    const path = `/${name}/-/${name}-1.0.0.tgz`;
    const dist = { tarball: `http://${host}${path}`, shasum: createHash('sha1').update(stdout).digest('hex') };
    documents.set(path, stdout);
    documents.set(
      `/${name}`,
      JSON.stringify({ name, 'dist-tags': { latest: '1.0.0' }, versions: { '1.0.0': { ...manifest, dist } } }),
    );
  }
  return `http://${host}`;
}
