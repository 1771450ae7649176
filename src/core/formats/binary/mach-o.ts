import type { Binary } from './binary.ts';

const CPUS: Record<number, string> = { 7: '386', 12: 'arm', 18: 'ppc', 0x1000007: 'amd64', 0x100000c: 'arm64' };
const KINDS: Record<number, Binary['kind']> = { 1: 'object', 2: 'program' };
// A Java class has the same magic as a universal file, and its version, 45 or more, in place of this count.
const MAX_SLICES = 20;

export function readMachO(head: Buffer, name: string): Binary | undefined {
  const describe = (cpus: number[], kind: Binary['kind']): Binary => {
    const architectures = cpus.map((cpu) => CPUS[cpu] ?? `CPU ${cpu}`);
    return { format: 'Mach-O', system: 'darwin', architectures, kind };
  };
  if (head.length < 28) return undefined;
  if ([0xfeedface, 0xfeedfacf].includes(head.readUInt32LE())) {
    return describe([head.readUInt32LE(4)], KINDS[head.readUInt32LE(12)] ?? 'library');
  }
  const slices = head.readUInt32BE(4);
  if (head.readUInt32BE() !== 0xcafebabe || slices < 1 || slices > MAX_SLICES || head.length < 8 + slices * 20) {
    return undefined;
  }
  const cpus = Array.from({ length: slices }, (_, index) => head.readUInt32BE(8 + index * 20));
  return describe(cpus, /\.(dylib|so|node|jnilib|bundle|a)$/.test(name) ? 'library' : 'program');
}
