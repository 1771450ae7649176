import { transformSync } from 'esbuild';

export default {
  process: (source, sourcefile) =>
    transformSync(source, { loader: 'ts', target: 'node20', sourcemap: true, sourcefile }),
};
