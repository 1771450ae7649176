import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { TarReader } from '../../../src/core/formats/tar/tar.ts';
import { failureOf } from '../../support/failure.js';
import { directoryWith } from '../../support/files.js';
import { symlink, tarOf } from '../../support/image.js';
import { holds, piecesOf, pieceSizes } from '../../support/property.js';

function read(pieces) {
  const [reader, entries] = [new TarReader(), []];
  const take = (piece) =>
    Buffer.isBuffer(piece) ? (entries.at(-1).hex += piece.toString('hex')) : entries.push({ ...piece, hex: '' });
  for (const piece of pieces) reader.read(piece, take);
  reader.end();
  return entries;
}

const path = fc
  .string({ unit: fc.constantFrom(...'ab/ =\né語'), maxLength: 300, size: 'max' })
  .map((text) => `f${text}f`);
const content = fc.uint8Array({ maxLength: 1100, size: 'max' }).map((bytes) => Buffer.from(bytes));
const files = fc.dictionary(path, fc.oneof(content, path.map(symlink)), { minKeys: 1, maxKeys: 4 });

test('what tar-stream writes is read back, however it is cut up', () =>
  holds(files, pieceSizes, async (given, sizes) => {
    const expected = Object.entries(given).map(([name, file]) =>
      Buffer.isBuffer(file)
        ? { name, type: 'file', hex: file.toString('hex') }
        : { name, type: 'symlink', link: file.linkname },
    );
    expect(read(piecesOf(await tarOf(given), sizes))).toMatchObject(expected);
  }));

test('a damaged archive is refused by name, or gives no more entries than it has', () =>
  holds(files, fc.nat(), fc.nat(255), fc.nat(), async (given, at, byte, end) => {
    const archive = await tarOf(given);
    archive[at % archive.length] = byte;
    const failure = await failureOf(() =>
      expect(read([archive.subarray(0, end % archive.length)]).length).toBeLessThanOrEqual(Object.keys(given).length),
    );
    expect([undefined, 'content-corrupt']).toContain(failure?.code);
  }));

test('an archive may lack its closing blocks, but not part of a file', async () => {
  const archive = await tarOf({ a: 'text' });
  expect(read([archive.subarray(0, 516)])).toHaveLength(1);
  expect(await failureOf(() => read([archive.subarray(0, 515)]))).toMatchObject({ code: 'content-corrupt' });
});

(process.platform === 'linux' ? test : test.skip).each(['gnu', 'pax', 'ustar'])(
  'a long name from GNU tar, which needs Linux, is read in format %s',
  (format) => {
    const name = `${'directory/'.repeat(14)}file`;
    const archive = execFileSync('tar', ['-c', `--format=${format}`, name], { cwd: directoryWith({ [name]: '#!' }) });
    expect(read([archive])).toMatchObject([{ name, mode: 0o755, hex: '2321' }]);
  },
);
