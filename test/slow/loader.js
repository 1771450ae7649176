// usage: npm run test:loader
// Compares our model of the dynamic loader with `ld.so --list`, on every program in the lab's images.
import { isDeepStrictEqual } from 'node:util';
import { execa } from 'execa';
import { listBothWays, treeOf } from '../support/real-loader.js';
import requireLab from '../support/require-lab.js';

requireLab();
await execa('bin/run.js', ['binfmt', 'install', 'arm64']);
console.log('| Image | Programs | Disagreements |\n| --- | --- | --- |');
for (const base of ['debian', 'golang', 'node', 'python']) {
  for (const architecture of ['amd64', 'arm64']) {
    const tree = await treeOf(base, architecture);
    const { real, ours } = await listBothWays(`localhost:5000/library/${base}`, architecture, tree);
    const differing = Object.keys(ours).filter((path) => !isDeepStrictEqual(ours[path], real[path]));
    console.log(`| ${base}, ${architecture} | ${Object.keys(ours).length} | ${differing.length} |`);
    for (const path of differing) console.error(path, { ours: ours[path], real: real[path] });
    if (differing.length > 0) process.exitCode = 1;
  }
}
