import { chmodSync, symlinkSync } from 'node:fs';
import { findPlainClient } from '../../../src/core/docker/shortcuts.ts';
import { findArchitecture } from '../../../src/core/platform/architectures.ts';
import { probeProgram } from '../../../src/core/program/probe.ts';
import { directoryWith } from '../../support/files.js';

function withProgram(name, mode = 0o755) {
  const directory = directoryWith({ [name]: probeProgram(findArchitecture('arm64')) });
  chmodSync(`${directory}/${name}`, mode);
  if (name !== 'docker') symlinkSync(name, `${directory}/docker`);
  return directory;
}
const clientOn = (...directories) => findPlainClient({ cwd: '/', env: { PATH: directories.join(':') } });

test('the client is the first on the PATH that can be run', async () => {
  const plain = withProgram('docker');
  expect(await clientOn(directoryWith(), withProgram('docker', 0o644), plain)).toBe(`${plain}/docker`);
});

test.each([
  ['a script', () => directoryWith({ docker: '#!/bin/sh\nexec sudo docker "$@"' })],
  ['a link to another program, as with snap', () => withProgram('snap')],
  ['a program that lends its group', () => withProgram('docker', 0o2755)],
])('%s is not gone round', async (_, make) => {
  expect(await clientOn(make(), withProgram('docker'))).toBeUndefined();
});
