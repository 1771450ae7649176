// Asks an image's own dynamic loader and our model of it the same question, about every program.
import { execa } from 'execa';
import { scanLayer } from '../../src/core/steps/verify/layers/scan.ts';
import { FileTree } from '../../src/core/steps/verify/layers/tree.ts';
import { Loader } from '../../src/core/steps/verify/libraries/loader.ts';
import { baseOf, startContainer } from './derived-image.js';

const LIST = 'while [ $# -gt 0 ]; do echo "== $2"; LD_LIBRARY_PATH=$LIBRARY_PATH "$1" --list "$2" 2>&1; shift 2; done';

/** The file system of one of the lab's images. */
export async function treeOf(base, architecture) {
  const tree = new FileTree();
  for (const [index, { digest }] of (await baseOf(base, architecture)).layers.entries()) {
    const curl = execa('curl', ['-sf', `http://localhost:5000/v2/library/${base}/blobs/${digest}`], { buffer: false });
    tree.apply(await scanLayer(curl.stdout), index);
  }
  return tree;
}

/** For each dynamic program below `under`, by both accounts: its libraries' real paths, or that it cannot load. */
export async function listBothWays(image, architecture, tree, { under = '/', libraryPath = [] } = {}) {
  const programs = tree.examined().filter(({ path, node: { binary, executable } }) => {
    const isOwn = executable && binary?.kind === 'program' && binary.architectures[0] === architecture;
    return isOwn && path.startsWith(under) && binary.loader && tree.find(binary.loader);
  });
  const pairs = programs.flatMap(({ path, node }) => [node.binary.loader, path]);
  const script = `LIBRARY_PATH='${libraryPath.join(':')}'; ${LIST}`;
  const { output } = await startContainer(image, architecture, { command: ['sh', '-c', script, 'sh', ...pairs] });
  const withoutLoader = (paths) => [...new Set(paths)].filter((path) => !/\/(ld-[^/]*|libc\.so)$/.test(path)).sort();

  const real = output
    .split(/^== /m)
    .slice(1)
    .map((section) => {
      const found = [...section.matchAll(/^\t(?:\S+ => )?(\/\S+) \(0x/gm)].map(([, path]) => tree.find(path).path);
      const fails = /not found \(required|=> not found|[Ee]rror (while )?loading shared/.test(section);
      return [section.split('\n', 1)[0], fails ? 'cannot load' : withoutLoader(found)];
    });
  const ours = programs.map((program) => {
    const environment = { libraryPath, preload: [], directory: '/' };
    const { loaded, failures } = Loader.at(tree, program.node.binary.loader).start(program, environment);
    const found = [...loaded.values()].map(({ file }) => file.path);
    return [program.path, failures.length > 0 ? 'cannot load' : withoutLoader(found)];
  });
  return { real: Object.fromEntries(real), ours: Object.fromEntries(ours) };
}
