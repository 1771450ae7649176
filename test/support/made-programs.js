// Files with the headers of programs, for tests of the rules. `programs.js` has real ones, from the lab.
import { findArchitecture } from '../../src/core/formats/platform/architectures.ts';
import { symlink } from './image.js';

const TRIPLETS = { amd64: 'x86_64-linux-gnu', arm64: 'aarch64-linux-gnu' };
const LOADERS = { amd64: 'lib64/ld-linux-x86-64.so.2', arm64: 'lib/ld-linux-aarch64.so.1' };
const APPLETS = ['sh', 'env', 'echo', 'uname', 'timeout', 'cp', 'su'];
const [PT_LOAD, PT_DYNAMIC, PT_INTERP, PT_NOTE] = [1, 2, 3, 4];
const CODE_AT = 384;
const [LOADER_AT, NOTE_AT, DYNAMIC_AT, VERSIONS_AT, STRINGS_AT, SIZE] = [512, 640, 768, 1024, 1536, 2048];

/**
 * An ELF file for a platform such as `arm/v7`. `needs` maps each library to the symbol versions that it must define,
 * and `defines` are its own. `trailer` follows the loaded part, as attributes do. With `code`, a list of
 * 32-bit instructions, it is a program that runs.
 */
export function elfFor(platform, options = {}) {
  const { loader, needs, soname, defines = [], note, alignment = 65_536, flags = 0, trailer = '', code } = options;
  const base = code ? 0x400000 : 0;
  const { bits, endian, machine } = findArchitecture(platform.split('/')[0]).elf;
  const word = bits / 8;
  const file = Buffer.alloc(SIZE);
  const put = (at, ...fields) => {
    for (const [length, value] of fields) {
      const bytes = Buffer.from(value.toString(16).padStart(length * 2, '0'), 'hex');
      at += (endian === 'little' ? bytes.reverse() : bytes).copy(file, at);
    }
    return at;
  };
  const sized = (length, ...values) => values.map((value) => [length, value]);

  const isDynamic = needs || soname;
  const segments = [
    [PT_LOAD, 0, SIZE],
    loader && [PT_INTERP, LOADER_AT, file.write(loader, LOADER_AT) + 1],
    note && [PT_NOTE, NOTE_AT, note.copy(file, NOTE_AT)],
    isDynamic && [PT_DYNAMIC, DYNAMIC_AT, VERSIONS_AT - DYNAMIC_AT],
  ].filter(Boolean);
  file.set([0x7f, 0x45, 0x4c, 0x46, bits / 32, endian === 'little' ? 1 : 2, 1]);
  const type = isDynamic ? 3 : 2;
  put(
    16,
    [2, type],
    [2, machine],
    [4, 1],
    ...sized(word, code ? base + CODE_AT : 0, 64, 0),
    [4, flags],
    ...sized(2, 40 + 3 * word, 8 + 6 * word, segments.length),
  );
  let at = 64;
  for (const [kind, start, length] of segments) {
    const [rights, place] = [[4, 5], sized(word, start, base + start, base + start, length, length)];
    at = put(at, [4, kind], ...(bits === 64 ? [rights, ...place] : [...place, rights]), [word, alignment]);
  }

  put(CODE_AT, ...sized(4, ...(code ?? [])));

  let strings = '\0';
  const string = (text) => (strings += `${text}\0`).length - text.length - 1;
  const next = (list, index, distance) => (index < list.length - 1 ? distance : 0);
  const versioned = Object.entries(needs ?? {}).filter(([, versions]) => versions.length > 0);
  at = VERSIONS_AT;
  versioned.forEach(([library, versions], index) => {
    at = put(at, [4, 0], ...sized(4, string(library), 16, next(versioned, index, 16 + versions.length * 16)));
    versions.forEach((name, inner) => (at = put(at, ...sized(4, 0, 0, string(name), next(versions, inner, 16)))));
  });
  const definedAt = at;
  defines.forEach((name, index) => (at = put(at, ...sized(4, 0, 0, 0, 20, next(defines, index, 24), string(name)))));
  const entries = [
    ...Object.keys(needs ?? {}).map((library) => [1, string(library)]),
    [5, STRINGS_AT],
    soname && [14, string(soname)],
    versioned.length > 0 && [0x6ffffffe, VERSIONS_AT],
    defines.length > 0 && [0x6ffffffc, definedAt],
  ];
  put(DYNAMIC_AT, ...sized(word, ...entries.filter(Boolean).flat()));
  file.write(strings, STRINGS_AT);
  return Buffer.concat([file, Buffer.from(trailer)]);
}

/** A layer with a static shell. */
export function shellRoot(platform) {
  const links = APPLETS.map((name) => [`bin/${name}`, symlink('busybox')]);
  return { 'bin/busybox': elfFor(platform), ...Object.fromEntries(links), 'usr/bin/env': symlink('/bin/env') };
}

/** A dynamic program, its loader with the path that it asks for, its C library, and an extension that needs libbz2. */
export function glibcSet(platform) {
  const loaderPath = LOADERS[platform];
  const loaderName = loaderPath.split('/')[1];
  return {
    program: elfFor(platform, { loader: `/${loaderPath}`, needs: { 'libc.so.6': ['GLIBC_2.34'], [loaderName]: [] } }),
    loader: elfFor(platform, { soname: loaderName, defines: ['GLIBC_PRIVATE'] }),
    loaderPath,
    library: elfFor(platform, { needs: { 'libbz2.so.1.0': [], 'libc.so.6': ['GLIBC_2.17'] } }),
    libc: elfFor(platform, { soname: 'libc.so.6', defines: ['GLIBC_2.17', 'GLIBC_2.34'] }),
    extensionName: `_bz2.cpython-313-${TRIPLETS[platform]}.so`,
  };
}

/** A PE file. With `isManaged` it is a .NET assembly. */
export function peFor(machine, { isManaged = false } = {}) {
  const file = Buffer.alloc(512);
  file.write('MZ');
  file.writeUInt32LE(64, 0x3c);
  file.write('PE', 64);
  file.writeUInt16LE(machine, 68);
  file.writeUInt16LE(0x20b, 88);
  file.writeUInt32LE(16, 88 + 108);
  if (isManaged) file.writeUInt32LE(0x2000, 88 + 112 + 14 * 8);
  return file;
}

const fromHex = (start) => Buffer.from(start.padEnd(256, '0'), 'hex');

export const OTHER_SYSTEMS = {
  machO: fromHex('cffaedfe070000010300000002'),
  universal: fromHex(`cafebabe00000002${'00000007'.padEnd(40, '0')}01000007`),
  windows: peFor(0x8664),
};

const EXIT = { arm64: [0xd2800000, 0xd2800ba8, 0xd4000001], arm: [0xe3a00000, 0xe3a07001, 0xef000000] };

/** Programs that exit with 0 after one telling instruction. */
export const TINY = {
  // ldadd x0, x1, [sp]
  atomics: elfFor('arm64', { code: [0xf82003e1, ...EXIT.arm64] }),
  // mov x0, #0; ldr x0, [x0]
  nullPointer: elfFor('arm64', { code: [0xd2800000, 0xf9400000, ...EXIT.arm64] }),
  // movw r0, #0
  armV7: elfFor('arm', { code: [0xe3000000, ...EXIT.arm], flags: 0x05000000 }),
};
