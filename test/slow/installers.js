// Much-used packages with native code, installed for a platform by their own installers.
import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { execa } from 'execa';

// prettier-ignore
export const PACKAGES = {
  pip: [
    'numpy', 'pandas', 'scipy', 'pillow', 'cryptography', 'lxml', 'psycopg2-binary', 'pydantic-core', 'grpcio', 'pyarrow',
    'uvloop', 'orjson', 'pyyaml', 'aiohttp', 'pyzmq', 'opencv-python-headless', 'numba', 'ruff', 'debugpy',
  ],
  npm: [
    'esbuild', 'sharp', '@swc/core', 'rollup', 'lightningcss', '@parcel/watcher', 'bcrypt', 'argon2', 'bufferutil@4.0.9',
    '@napi-rs/canvas', '@biomejs/biome', 'turbo', '@datadog/libdatadog@0.7', '@datadog/native-metrics', 'classic-level',
    'win-ca@3.5.1', 'keccak@3.0.4', 'secp256k1@4.0.5', '@azure/msal-node-runtime@0.20.7', 'tree-sitter@0.21.1',
  ],
};

const MACHINES = { amd64: { pip: 'x86_64', npm: 'x64' }, arm64: { pip: 'aarch64', npm: 'arm64' } };
const WHEEL_TAGS = {
  glibc: ['manylinux2014', ...[17, 24, 26, 27, 28, 31, 34].map((minor) => `manylinux_2_${minor}`)],
  musl: ['musllinux_1_1', 'musllinux_1_2'],
};

const INSTALLERS = {
  pip(name, machine, libc, root) {
    const platforms = WHEEL_TAGS[libc].map((tag) => `--platform=${tag}_${machine}`);
    const target = `--target=${root}/usr/local/lib/python3.13/dist-packages`;
    const options = ['--python-version=3.13', '--only-binary=:all:', '--no-compile', ...platforms, target];
    return execa('python3', ['-m', 'pip', 'install', ...options, name]);
  },
  npm(name, machine, libc, root) {
    mkdirSync(`${root}/app`);
    writeFileSync(`${root}/app/package.json`, '{}');
    const options = [`--cpu=${machine}`, '--os=linux', `--libc=${libc}`, '--ignore-scripts', '--no-audit'];
    return execa('npm', ['install', ...options, name], { cwd: `${root}/app` });
  },
};

/** Returns the path of a layer that holds the package and its dependencies. It is kept in `cache`. */
export async function installedLayer(cache, { installer, name, architecture, libc = 'glibc' }) {
  const root = `${cache}/${[installer, name.replace('/', '+'), architecture, libc].join('_')}`;
  if (!existsSync(`${root}.tar`)) {
    mkdirSync(root, { recursive: true });
    await INSTALLERS[installer](name, MACHINES[architecture][installer], libc, root);
    await execa('tar', ['-cf', `${root}.part`, '-C', root, '.']);
    renameSync(`${root}.part`, `${root}.tar`);
    rmSync(root, { recursive: true });
  }
  return `${root}.tar`;
}
