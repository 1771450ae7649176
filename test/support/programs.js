// Real programs and libraries, out of the lab's images.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync } from 'node:fs';
import { execa } from 'execa';
import { symlink } from './image.js';
import { manifestOf } from './lab.js';

const TRIPLETS = { amd64: 'x86_64-linux-gnu', arm64: 'aarch64-linux-gnu' };
const LOADERS = { amd64: 'lib64/ld-linux-x86-64.so.2', arm64: 'lib/ld-linux-aarch64.so.1' };
const APPLETS = ['sh', 'env', 'echo', 'uname', 'timeout', 'cp', 'su'];

/** A static program. */
export async function busybox(platform) {
  return (await filesFrom('busybox', platform, ['bin/']))('bin/busybox');
}

/** A layer with a shell. */
export async function busyboxRoot(platform) {
  const links = APPLETS.map((name) => [`bin/${name}`, symlink('busybox')]);
  return { 'bin/busybox': await busybox(platform), ...Object.fromEntries(links), 'usr/bin/env': symlink('/bin/env') };
}

/** Debian's dynamically linked `true`, its loader with the path that it asks for, its C library, and a Python extension. */
export async function glibcFiles(platform) {
  const triplet = TRIPLETS[platform];
  const extensionName = `_bz2.cpython-313-${triplet}.so`;
  const paths = [
    'usr/bin/true',
    `usr/lib/${triplet}/${LOADERS[platform].split('/')[1]}`,
    `usr/lib/python3.13/lib-dynload/${extensionName}`,
    `usr/lib/${triplet}/libc.so.6`,
  ];
  const [program, loader, library, libc] = paths.map(await filesFrom('python', platform, paths));
  return { program, loader, loaderPath: LOADERS[platform], library, libc, extensionName };
}

/** musl's loader for amd64, which is its C library too. */
export async function muslLoader() {
  const path = 'usr/lib/x86_64-linux-musl/libc.so';
  return (await filesFrom('services', 'amd64', [path]))(path);
}

/** Programs for other systems, which Go keeps to test its own readers. */
export async function otherSystems() {
  const paths = [
    'macho/testdata/gcc-amd64-darwin-exec.base64',
    'macho/testdata/fat-gcc-386-amd64-darwin-exec.base64',
    'pe/testdata/gcc-amd64-mingw-exec',
    'elf/testdata/gcc-386-freebsd-exec',
  ].map((path) => `usr/share/go-1.24/src/debug/${path}`);
  const [machO, universal, windows, freebsd] = paths.map(await filesFrom('go-testdata', 'amd64', paths));
  const decode = (text) => Buffer.from(String(text), 'base64');
  return { machO: decode(machO), universal: decode(universal), windows, freebsd };
}

/** Unpacks the paths once for each lab, and returns a function that reads one. */
async function filesFrom(image, platform, paths) {
  const name = `localhost:5000/library/${image}`;
  const { manifests } = await manifestOf(`${name}:latest`);
  const labelOf = ({ architecture, variant }) => [architecture, variant].filter(Boolean).join('/');
  const { layers } = await manifestOf(
    `${name}@${manifests.find((entry) => labelOf(entry.platform) === platform).digest}`,
  );
  const urls = layers.map(({ digest }) => `http://localhost:5000/v2/library/${image}/blobs/${digest}`);
  const directory = `/lab/state/scratch/programs/${createHash('sha256').update(`${urls}${paths}`).digest('hex')}`;
  if (!existsSync(directory)) {
    mkdirSync(`${directory}.part`, { recursive: true });
    const members = paths.map((path) => `./${path}`);
    // No layer has them all. One that none has fails when it is read.
    for (const url of urls) {
      const download = execa('curl', ['-sf', url], { buffer: false });
      await download.pipe('tar', ['-xzC', `${directory}.part`, ...members], { reject: false });
    }
    renameSync(`${directory}.part`, directory);
  }
  return (path) => readFileSync(`${directory}/${path}`);
}
