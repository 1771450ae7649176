// Runs in a JavaScript stage on the build platform, with the stage's own Node (12 or later) or Bun.
// It fails unless every file that leaves the stage is of a kind that is the same on all platforms.
//
//   check PATH...   checks what other stages copy
//   record FOLDER   notes the state of the files before bundling
//   keep FOLDER     checks what bundling wrote, deletes the rest of FOLDER, and lists what bundling removed
/* eslint-disable no-control-regex -- binary formats are told by their first bytes */
'use strict';
const { createHash } = require('crypto');
const fs = require('fs');
const { dirname, join } = require('path');
const zlib = require('zlib');

// A test points these at a folder of its own.
const ROOT = process.env.MULTIARCH_BUILD_STAGE_ROOT || '/';
const SOURCES = join(ROOT, 'dev/.sources');
const RECORD = join(ROOT, 'tmp/.multiarch-build-record');
const REMOVED = join(ROOT, '.multiarch-build/removed');

const TEXT_FORMATS = /\.([cm]?js|css|map|html?|json)$/i;
const MEDIA_FORMATS =
  /\.(wasm|a?png|jpe?g|gif|webp|avif|jxl|ico|cur|bmp|tiff?|woff2?|[ot]tf|eot|pdf|mp[34]|m4[av]|mov|og[agv]|opus|webm|wav|flac|glb|mo|pagefind|pf_\w+)$/i;
/** How zip, tar, xz, bzip2, 7-Zip and V8's code cache begin, whatever the file is called. */
const CONTAINER = /^(PK\x03\x04|[^]{257}ustar|\xfd7zXZ|BZh\d1AY|7z\xbc\xaf|[^]{2}\xde\xc0)/;
const BUNDLER_CACHES =
  /\/(\.next\/cache|\.angular\/cache|\.turbo|\.nx|\.parcel-cache|node_modules\/\.(cache|vite[\w-]*|tmp|astro))\//;
/** They name the packages of the machine, or of all machines, and hold none. */
const PACKAGE_LISTS =
  /\/(package-lock\.json|npm-shrinkwrap\.json|yarn\.lock|bun\.lockb?|pnpm-lock\.yaml|[^/]+\.nft\.json)$/;
const PACKAGE = /\/node_modules\/(@[^/]+\/)?[^/.][^/]*\/package\.json$/;
/** Where tools keep logs, settings and downloads, outside the project. */
const SCRATCH = /^\/(tmp|var\/tmp|run)\/|\/\.[^/]|cache/i;
const CPU = /x64|ia32|arm64|arm|ppc64|s390x|riscv64|loong64/;

/** Of 32 and 64 bits, as they are, in Base64 and in hexadecimal. */
const ELF_HEADER = /\x7fELF[\x01\x02]{2}\x01|f0VMRg[EI]BAQ|7[fF]454[cC]460[12]0101000/;
/** Gzip, zip or xz in Base64, as a script that unpacks itself has them. */
const ENCODED_CONTAINER = /(?<![\w+/])(H4sI|UEsDB|\/Td6WFo)[\w+/\r\n-]{60}/g;
const DECOMPRESS = { gz: zlib.gunzipSync, br: zlib.brotliDecompressSync, zst: zlib.zstdDecompressSync };
const MAX_WRAPPINGS = 5;
const UNKNOWN_FORMAT = 'is in a format that may hold native code';

/** Every entry from a path down, by its path. A folder that this user cannot list is marked. */
function walk(start, entries = new Map()) {
  const stats = attempt(() => fs.lstatSync(start));
  if (!stats) return entries;
  entries.set(start, stats);
  const names = stats.isDirectory() ? attempt(() => fs.readdirSync(start)) : [];
  stats.isUnreadable = !names;
  for (const name of names || []) {
    if (start !== ROOT || !['proc', 'sys', 'dev'].includes(name)) walk(join(start, name), entries);
  }
  return entries;
}

function attempt(action) {
  try {
    return action();
  } catch {
    return undefined;
  }
}

const isWithin = (path, folder) => path === folder || path.startsWith(`${folder}/`);
const inStage = (path) => join('/', path.slice(ROOT.length));
const escape = (text) => text.replace(/[^\w/]/g, '\\$&');

function fail(path, why) {
  console.error(`${inStage(path)} ${why}, so it must be built on the target platform.`);
  process.exit(1);
}

const isOneCpu = (list) => new RegExp(`^(${CPU.source})$`).test(String(list));

/** The installed packages that are for some CPUs only, such as @esbuild/linux-x64. */
function platformPackages(entries) {
  return [...entries.keys()]
    .filter((path) => PACKAGE.test(path))
    .map((path) => ({ folder: dirname(path), manifest: attempt(() => JSON.parse(fs.readFileSync(path, 'utf8'))) }))
    .filter(({ manifest }) => manifest && manifest.cpu && (CPU.test(manifest.name) || isOneCpu(manifest.cpu)));
}

/** Tells whether some bytes are those of one of the files. */
function copyFinder(files) {
  const bySize = new Map();
  for (const [path, stats] of files.filter(([, one]) => one.isFile())) {
    if (!bySize.has(stats.size)) bySize.set(stats.size, []);
    bySize.get(stats.size).push(path);
  }
  return (bytes) => (bySize.get(bytes.length) || []).some((path) => attempt(() => fs.readFileSync(path).equals(bytes)));
}

function encodedIn(text) {
  return [...text.matchAll(ENCODED_CONTAINER)].map(({ index }) => {
    const rest = text.slice(index);
    return Buffer.from(rest.slice(0, `${rest}=`.search(/[^\w+/\r\n-]/)), 'base64');
  });
}

/** Fails on the first of the paths that may be for the build platform. */
function check(paths, entries) {
  const packages = platformPackages(entries);
  // A bundle that names another CPU's package has left it out because it was not installed.
  const names = packages.map(({ manifest }) => escape(manifest.name).replace(CPU, `(${CPU.source})`));
  const packageName = new RegExp(names.length > 0 ? `(?<![\\w-])(${names.join('|')})(?![\\w-])` : '$.');
  const isSource = copyFinder([...walk(SOURCES)]);
  const isInPortablePackage = (path) =>
    path.includes('/node_modules/') &&
    !path.includes('/node_modules/.cache/') &&
    !packages.some(({ folder }) => isWithin(path, folder));
  const checked = new Set(paths);
  const isPackageData = copyFinder([...entries].filter(([path]) => !checked.has(path) && isInPortablePackage(path)));

  function problemIn(path, bytes, depth = 0) {
    if (isSource(bytes)) return undefined;
    const text = bytes.toString('latin1');
    if (ELF_HEADER.test(text)) return 'holds native code';
    if (BUNDLER_CACHES.test(path) || PACKAGE_LISTS.test(path) || isPackageData(bytes)) return undefined;
    const [, inner = path, format = text.startsWith('\x1f\x8b') && 'gz'] = /^(.*)\.(gz|br|zst)$/.exec(path) || [];
    const content = format && attempt(() => DECOMPRESS[format](bytes));
    if (depth > MAX_WRAPPINGS || (!content && CONTAINER.test(text))) return UNKNOWN_FORMAT;
    if (content) return problemIn(inner, content, depth + 1);
    const [name] = packageName.exec(text) || [];
    if (name) return `names ${name}, a package for one CPU`;
    const isText = !bytes.includes(0) || (TEXT_FORMATS.test(path) && Buffer.from(bytes.toString()).equals(bytes));
    if (!isText) return MEDIA_FORMATS.test(path) ? undefined : UNKNOWN_FORMAT;
    // Libraries also embed their tables in this way, so any format passes here but a container.
    return encodedIn(text)
      .map((decoded) => problemIn('embedded.wasm', decoded, depth + 1))
      .find(Boolean);
  }

  for (const path of paths) {
    const stats = entries.get(path);
    const target = stats.isSymbolicLink() ? fs.readlinkSync(path) : '';
    if (stats.isUnreadable) fail(path, 'cannot be read');
    if (packageName.test(`${path} ${target}`)) fail(path, 'belongs to a package for one CPU');
    if (PACKAGE.test(path) && !BUNDLER_CACHES.test(path)) fail(path, 'belongs to an installed package');
    const problem = stats.isFile() && problemIn(path, fs.readFileSync(path));
    if (problem) fail(path, problem);
  }
}

/** The paths that a source of COPY stands for. As COPY does, it follows a link that it names itself. */
function expand(source) {
  const matches = (pattern, name) =>
    new RegExp(
      `^${escape(pattern)
        .replace(/\\\[.*?\\\]|\\\?/g, '.')
        .replace(/\\\*/g, '.*')}$`,
    ).test(name);
  const within = (folder, pattern) =>
    (/[*?[]/.test(pattern) ? attempt(() => fs.readdirSync(folder)) || [] : [pattern])
      .filter((name) => name === pattern || matches(pattern, name))
      .map((name) => join(folder, name));
  return source
    .split('/')
    .reduce((folders, pattern) => folders.flatMap((folder) => within(folder, pattern)), [ROOT])
    .flatMap((path) => attempt(() => fs.realpathSync(path)) || []);
}

/** What changes when an entry is written. Layers that come from a cache keep only whole seconds. */
function stateOf(path, stats, folder) {
  const state = [stats.mode, stats.uid, stats.gid];
  if (stats.isDirectory()) return state.join();
  const isInProject = isWithin(path, folder) && !path.includes('/node_modules/');
  const content = stats.isFile() && isInProject && attempt(() => fs.readFileSync(path));
  const target = stats.isSymbolicLink() && fs.readlinkSync(path);
  const hash = content && createHash('sha256').update(content).digest('hex');
  return [...state, stats.size, Math.floor(stats.mtimeMs / 1000), target, hash].join();
}

const inodeOf = (stats) => stats.isFile() && stats.nlink > 1 && `${stats.dev} ${stats.ino}`;

function record(folder) {
  const states = [...walk(ROOT)].map(([path, stats]) => [path, stateOf(path, stats, folder), stats.isUnreadable]);
  fs.writeFileSync(RECORD, JSON.stringify(states));
}

function keep(folder) {
  const recorded = JSON.parse(fs.readFileSync(RECORD, 'utf8'));
  const before = new Map(recorded);
  // The bundler's user could not write there, though root now sees what they hold.
  const closed = recorded.filter(([, , isUnreadable]) => isUnreadable).map(([path]) => path);
  const entries = walk(ROOT);
  const isDirectory = (state) => (parseInt(state) & fs.constants.S_IFMT) === fs.constants.S_IFDIR;

  const written = [...entries]
    .filter(([path, stats]) => before.get(path) !== stateOf(path, stats, folder))
    .map(([path]) => path)
    .filter((path) => !closed.some((one) => isWithin(path, one)));
  const removed = [...before]
    .filter(([path, state]) => !entries.has(path) || entries.get(path).isDirectory() !== isDirectory(state))
    .map(([path]) => path);

  const isLost = (path) =>
    !isWithin(path, folder) &&
    !SCRATCH.test(inStage(path)) &&
    // BuildKit mounts these into each step.
    !/^\/etc\/(hosts|resolv\.conf)$/.test(inStage(path));
  const stray = [...written.filter((path) => !entries.get(path).isDirectory()), ...removed].find(isLost);
  if (stray) fail(stray, `was changed by bundling, outside ${inStage(folder)}`);

  // A hard link stays one only if both of its names are copied.
  const linked = new Set(written.map((path) => inodeOf(entries.get(path))).filter(Boolean));
  const others = [...entries].filter(([, stats]) => linked.has(inodeOf(stats))).map(([path]) => path);
  const bundle = [...new Set([...written, ...others])].filter((path) => isWithin(path, folder));
  check(bundle, entries);

  const kept = new Set([folder]);
  for (let path of bundle) for (; !kept.has(path); path = dirname(path)) kept.add(path);
  for (const [path, stats] of [...entries].reverse()) {
    if (isWithin(path, folder) && !kept.has(path)) (stats.isDirectory() ? fs.rmdirSync : fs.unlinkSync)(path);
  }
  const gone = new Set(removed.filter((path) => isWithin(path, folder)));
  const outermost = [...gone].filter((path) => !gone.has(dirname(path)));
  fs.writeFileSync(REMOVED, outermost.map((path) => `${inStage(path)}\0`).join(''));
}

const [action, ...operands] = process.argv.slice(2);
if (action === 'check') {
  const paths = operands.flatMap(expand).flatMap((path) => [...walk(path).keys()]);
  check(paths, walk(ROOT));
} else ({ record, keep })[action](fs.realpathSync(join(ROOT, operands[0])));
