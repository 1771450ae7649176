import fc from 'fast-check';
import { JarReader } from '../../../src/core/formats/binary/jar.ts';
import { readLoaderCache } from '../../../src/core/formats/binary/loader-cache.ts';
import { parseExecline } from '../../../src/core/formats/services/execline.ts';
import { parseSupervisorConfig } from '../../../src/core/formats/services/supervisor.ts';
import { Sniffer } from '../../../src/core/steps/verify/layers/sniff.ts';
import { jarOf } from '../../support/jar.js';
import { holds, piecesOf, pieceSizes } from '../../support/property.js';

/** A 64-bit amd64 library that needs `needed` and version V_2 of it. Its strings come before or after its dynamic section. */
function library(needed = 'libx.so.1', stringsAt = 512) {
  const file = Buffer.alloc(12_000);
  const put = (at, ...values) => values.forEach((value, index) => file.writeUInt32LE(value, at + index * 4));
  put(0, 0x464c457f, 0x010102, 0, 0, 3 | (62 << 16), 1, 0, 0, 64);
  put(56, 2);
  put(64, 1, 4, 0, 0, 0, 0, 0, 0, file.length);
  put(120, 2, 6, 6000, 0, 6000, 0, 0, 0, 80);
  put(256, 0x10001, 13, 16, 0, 0, 0, 1, 0);
  put(6000, 1, 0, 13, 0, 5, 0, stringsAt, 0, 29, 0, 5, 0, 0x6ffffffe, 0, 256, 0);
  file.write(`\0V_2\0$ORIGIN\0${needed}\0`, stringsAt);
  return file;
}

function sniff(bytes, sizes = [bytes.length], header = { directory: 'lib', name: 'a.so' }) {
  const sniffer = new Sniffer({ ...header, executable: false, size: bytes.length });
  for (const piece of piecesOf(bytes, sizes)) sniffer.feed(piece);
  return sniffer.finish();
}

function readJar(bytes, sizes = [bytes.length]) {
  const reader = new JarReader(bytes.length);
  for (const piece of piecesOf(bytes, sizes)) reader.feed(piece);
  return reader.finish();
}

const damage = (offsets) => fc.array(fc.tuple(offsets, fc.nat(255)), { maxLength: 12 });
function damaged(bytes, changes) {
  const copy = Buffer.from(bytes);
  for (const [at, value] of changes) copy[at % copy.length] = value;
  return copy;
}

describe('a dynamic section', () => {
  test('is read wherever its strings are, and however the file is cut up', () =>
    holds(fc.stringMatching(/^lib\w+\.so$/), fc.constantFrom(512, 4090, 9000), pieceSizes, (name, stringsAt, sizes) =>
      expect(sniff(library(name, stringsAt), sizes).binary.linkage).toEqual({
        needed: [name],
        runpath: '$ORIGIN',
        versionsNeeded: [[name, 'V_2']],
        versionsDefined: [],
      }),
    ));

  test('that is damaged still leaves the architecture, and the same answer for any cut', () => {
    const tables = fc.oneof(fc.integer({ min: 24, max: 290 }), fc.integer({ min: 6000, max: 6080 }));
    return holds(damage(tables), fc.integer({ min: 64, max: 12_000 }), pieceSizes, (changes, length, sizes) => {
      const file = damaged(library(), changes).subarray(0, length);
      expect(sniff(file, sizes)).toEqual(sniff(file));
      expect(sniff(file).binary.architectures).toEqual(['amd64']);
    });
  });
});

describe('a JAR', () => {
  const style = fc.record({ stored: fc.boolean(), streamed: fc.boolean() });
  const nest = (styles) =>
    styles.reduce(
      (inner, each, depth) => jarOf({ 'A.class': 'PK\x07\x08', [depth ? 'in.jar' : 'x/a.so']: inner }, each),
      library(),
    );

  test('gives up its libraries at any depth, in any style and however it is cut up', () =>
    holds(
      fc.array(style, { minLength: 1, maxLength: 4 }),
      fc.constantFrom('', '#!/bin/sh\n'),
      pieceSizes,
      (styles, script, sizes) =>
        expect(readJar(Buffer.concat([Buffer.from(script), nest(styles)]), sizes)).toEqual({
          libraries: [
            {
              name: `${'in.jar!/'.repeat(styles.length - 1)}x/a.so`,
              binary: expect.objectContaining({ architectures: ['amd64'] }),
            },
          ],
        }),
    ));

  test('that is damaged gets the same answer for any cut, and one that is cut short says so', () =>
    holds(fc.array(style, { minLength: 1, maxLength: 3 }), damage(fc.nat()), pieceSizes, (styles, changes, sizes) => {
      const jar = nest(styles);
      expect(readJar(damaged(jar, changes), sizes)).toEqual(readJar(damaged(jar, changes)));
      expect(readJar(jar.subarray(0, 100), sizes).flaw).toBe('damaged');
    }));

  test.each([
    ['deep', () => nest(Array(5).fill({}))],
    [
      'large',
      () =>
        jarOf({
          'in.jar': Buffer.alloc(33 * 2 ** 20),
          pad: jarOf({ a: Buffer.alloc(3e6) }, { stored: true }).map((_, at) => Math.sin(at) * 1e9),
        }),
    ],
    ['inflated', () => jarOf({ 'in.jar': Buffer.alloc(8 * 2 ** 20) })],
    [
      'crowded',
      () => jarOf(Object.fromEntries(Array.from({ length: 1001 }, (_, index) => [`${index}.so`, library()]))),
    ],
  ])('past a limit is %s', (flaw, make) => {
    expect(readJar(make()).flaw).toBe(flaw);
  });
});

test('a damaged ld.so.cache gives at most the libraries that fit in it', () => {
  const cache = Buffer.concat([Buffer.from('glibc-ld.so.cache1.1'), Buffer.alloc(52), Buffer.from('/lib/liba.so\0')]);
  for (const [at, value] of [
    [20, 1],
    [52, 77],
    [56, 72],
  ])
    cache.writeUInt32BE(value, at);
  expect(readLoaderCache(cache)).toEqual([['liba.so', '/lib/liba.so']]);
  return holds(damage(fc.nat()), fc.nat(90), (changes, length) =>
    expect(readLoaderCache(damaged(cache, changes).subarray(0, length)).length).toBeLessThanOrEqual(1),
  );
});

test("whatever a package's metadata holds, what is kept of it is text", () => {
  const value = fc.jsonValue({ maxDepth: 2 });
  const manifest = fc.record({ cpu: value, os: value, libc: value, scripts: value }).map(JSON.stringify);
  const places = fc.constantFrom(
    ['app', 'package.json'],
    ['node_modules/a', 'package.json'],
    ['a.dist-info', 'WHEEL'],
    ['a.dist-info', 'RECORD'],
  );
  return holds(fc.oneof(manifest, fc.string({ minLength: 1 })), places, (text, [directory, name]) => {
    const { npm = {}, ...lists } = sniff(Buffer.from(text), [7], { directory, name }).document ?? {};
    const kept = Object.values({ ...npm, ...lists }).flatMap((each) => Object.values(each ?? {}));
    expect(kept.filter((each) => typeof each !== 'string')).toEqual([]);
  });
});

test("no jumble hides what comes before it in supervisord's or execline's syntax", () => {
  const unit = fc.constantFrom(...'[]=:;#"\' \n{}$-', 'cd ', 'importas ', '-D ');
  return holds(fc.string({ unit, maxLength: 60, size: 'max' }), (jumble) => {
    const config = parseSupervisorConfig(`[program:a]\ncommand = app ; why\n  --flag\n[other]\n${jumble}`);
    expect(config.get('program:a').get('command')).toBe('app --flag');
    expect(parseExecline(`foreground { cd /x app }\n${jumble}`)[0]).toEqual({
      chain: [['cd', '/x']],
      argv: ['app'],
      isInBlock: true,
    });
  });
});
