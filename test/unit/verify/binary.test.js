import fc from 'fast-check';
import { ARCHITECTURES } from '../../../src/core/formats/platform/architectures.ts';
import { Sniffer } from '../../../src/core/steps/verify/layers/sniff.ts';
import { holds, piecesOf, pieceSizes } from '../../support/property.js';

const ARM = { bits: 32, endian: 'little', machine: 40 };

function sniff(bytes, sizes = [bytes.length]) {
  const sniffer = new Sniffer({ directory: 'bin', name: 'app', executable: true, size: bytes.length });
  for (const piece of piecesOf(bytes, sizes)) sniffer.feed(piece);
  return sniffer.finish().binary;
}

/** A program with one segment, which names its loader `gap` bytes after the headers. */
function elf({ bits, endian, machine }, loader = '/ld', gap = 0) {
  const file = Buffer.alloc(128 + gap + loader.length + 1);
  const write = (value, at, length) => file[endian === 'little' ? 'writeUIntLE' : 'writeUIntBE'](value, at, length);
  const address = (value, at32, at64) => write(value, bits === 32 ? at32 : at64 + (endian === 'big' ? 4 : 0), 4);
  file.set([0x7f, 0x45, 0x4c, 0x46, bits / 32, endian === 'little' ? 1 : 2, 1]);
  write(2, 16, 2);
  write(machine, 18, 2);
  address(64, 28, 32);
  write(1, bits === 32 ? 44 : 56, 2);
  write(3, 64, 4);
  address(128 + gap, 68, 72);
  address(loader.length + 1, 80, 96);
  file.write(loader, 128 + gap);
  return file;
}

const attributes = (cpu) => Buffer.from(`A\x20\0\0\0aeabi\0\x01\x16\0\0\0\x05name\0\x06${String.fromCharCode(cpu)}`);

test("an ELF file's architecture and loader are read, wherever the loader is and however the file is cut up", () =>
  holds(
    fc.constantFrom(...ARCHITECTURES),
    fc.stringMatching(/^\/[\w./-]+$/),
    fc.nat(9000),
    pieceSizes,
    (wanted, loader, gap, sizes) =>
      expect(sniff(elf(wanted.elf, loader, gap), sizes)).toMatchObject({
        architectures: [wanted.name],
        kind: 'program',
        loader,
      }),
  ));

test('the ARM CPU is read from the attributes or from GOARM, however the file is cut up', () => {
  const marks = fc.constantFrom(
    [attributes(4), 5],
    [attributes(6), 6],
    [attributes(9), 6],
    [attributes(10), 7],
    [attributes(14), undefined],
    [Buffer.from('\nbuild\tGOARM=6\n'), 6],
    [Buffer.concat([Buffer.from('\nbuild\tGOARM=7\n'), attributes(6)]), 7],
    [Buffer.alloc(0), undefined],
  );
  return holds(marks, fc.nat(9000), pieceSizes, ([mark, version], gap, sizes) =>
    expect(sniff(Buffer.concat([elf(ARM, '/ld', gap), mark]), sizes).armVersion).toBe(version),
  );
});

test.each([
  ['a Cortex-M', Buffer.concat([elf(ARM), attributes(13)])],
  ['BPF', elf({ bits: 64, endian: 'little', machine: 247 })],
])('code for %s is firmware', (_, file) => {
  expect(sniff(file).kind).toBe('firmware');
});

test('whatever follows a magic number, the answer does not depend on how the file is cut up', () => {
  const magics = [
    '7f454c460101',
    '7f454c460202',
    'cffaedfe',
    'cafebabe000000',
    `4d5a${'00'.repeat(58)}4000000050450000`,
  ];
  const bytes = fc.array(fc.oneof(fc.constant(0), fc.nat(255)), { maxLength: 400, size: 'max' });
  return holds(fc.constantFrom(...magics), bytes, pieceSizes, (magic, rest, sizes) => {
    const file = Buffer.concat([Buffer.from(magic, 'hex'), Buffer.from(rest)]);
    expect(sniff(file, sizes)).toEqual(sniff(file));
  });
});
