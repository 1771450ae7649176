import type { Architecture } from '../platform/architectures.ts';
import { encodeInteger, writeElf } from './write-elf.ts';

interface Probe {
  /** Bytes where instructions vary in length, otherwise 32-bit words. */
  instructions: string | number[];
  flags?: number;
}

// Each loads argc from the stack and passes it to exit.
const POWER64: Probe = { instructions: [0xe8610000, 0x38000001, 0x44000002], flags: 2 }; // ld r3,0(r1); li r0,1; sc (ELFv2)
const MIPS64: Probe = { instructions: [0xdfa40000, 0x240213c2, 0xc], flags: 0x80000000 }; // ld a0,0(sp); li v0,5058; syscall
const MIPS: Probe = { instructions: [0x8fa40000, 0x24020fa1, 0xc], flags: 0x50001000 }; // lw a0,0(sp); li v0,4001; syscall
const PROBES: Record<string, Probe> = {
  amd64: { instructions: '5f b83c000000 0f05' }, // pop rdi; mov eax,60; syscall
  386: { instructions: '5b b801000000 cd80' }, // pop ebx; mov eax,1; int 0x80
  arm64: { instructions: [0xf94003e0, 0xd2800ba8, 0xd4000001] }, // ldr x0,[sp]; mov x8,93; svc 0
  arm: { instructions: [0xe59d0000, 0xe3a07001, 0xef000000], flags: 0x05000000 }, // ldr r0,[sp]; mov r7,1; svc 0 (EABI 5)
  s390x: { instructions: 'e320f0000004 0a01' }, // lg r2,0(r15); svc 1
  riscv64: { instructions: [0x00013503, 0x05d00893, 0x00000073] }, // ld a0,0(sp); li a7,93; ecall
  loong64: { instructions: [0x28c00064, 0x0381740b, 0x002b0000], flags: 0x43 }, // ld.d a0,sp,0; ori a7,zero,93; syscall 0
  sparc64: { instructions: [0xd05ba87f, 0x82102001, 0x91d0206d] }, // ldx [sp+2175],o0; mov 1,g1; ta 0x6d
  ppc: { instructions: [0x80610000, 0x38000001, 0x44000002] }, // lwz r3,0(r1); li r0,1; sc
  ppc64: POWER64,
  ppc64le: POWER64,
  mips64: MIPS64,
  mips64le: MIPS64,
  mips: MIPS,
  mipsle: MIPS,
};

/**
 * A program for that architecture whose exit code is its number of arguments. That proves that it really ran,
 * and shows a handler whose P flag makes the emulator add or drop one.
 */
export function probeProgram({ name, elf }: Architecture): Buffer {
  const probe = PROBES[name];
  if (!probe) throw new Error(`No probe for ${name}`);
  const code =
    typeof probe.instructions === 'string'
      ? Buffer.from(probe.instructions.replaceAll(' ', ''), 'hex')
      : Buffer.from(probe.instructions.flatMap((instruction) => encodeInteger(instruction, 4, elf.endian)));
  return writeElf({ identity: elf, flags: probe.flags, code });
}
