import { encodeInteger } from './write-elf.ts';

/** Each system call's number on amd64 and on arm64. */
export const SYSCALLS = {
  chdir: [80, 49],
  chroot: [161, 51],
  clone: [56, 220],
  dup3: [292, 24],
  execve: [59, 221],
  exit: [60, 93],
  fcntl: [72, 25],
  getdents64: [217, 61],
  mkdirat: [258, 34],
  mknodat: [259, 33],
  mount: [165, 40],
  openat: [257, 56],
  prctl: [157, 167],
  read: [0, 63],
  setitimer: [38, 103],
  symlinkat: [266, 36],
  unshare: [272, 97],
  wait4: [61, 260],
  write: [1, 64],
} as const;

export type Syscall = keyof typeof SYSCALLS;

/** `result` holds what the last system call or load gave. `first` and `second` survive system calls. */
export type Register = 'result' | 'first' | 'second' | 'stack';

/** Of `result`, compared with zero. */
export type BranchCondition = 'zero' | 'negative' | 'positive';

/** The few instructions that a program needs in order to make system calls. Registers are given by number. */
export interface InstructionSet {
  registers: Record<Register, number>;
  arguments: number[];
  /** The value must fit in 32 signed bits. */
  set: (target: number, value: number) => number[];
  add: (target: number, source: number) => number[];
  /** Loads one or two bytes into `result`. */
  load: (address: number, bytes: 1 | 2) => number[];
  syscall: (name: Syscall) => number[];
  /** Distances count from the end of the jump. */
  jump: (distance: number) => number[];
  jumpUnless: (condition: BranchCondition, distance: number) => number[];
}

const rex = (register: number, operand: number): number => 0x48 | ((register >> 3) << 2) | (operand >> 3);
const direct = (register: number, operand: number): number => 0xc0 | ((register & 7) << 3) | (operand & 7);

const amd64: InstructionSet = {
  registers: { result: 0, first: 3, second: 14, stack: 4 }, // rax, rbx, r14, rsp
  arguments: [7, 6, 2, 10, 8], // rdi, rsi, rdx, r10, r8
  set: (target, value) => [rex(0, target), 0xc7, direct(0, target), ...encodeInteger(value, 4)], // mov
  add: (target, source) => [rex(source, target), 0x01, direct(source, target)],
  load: (address, bytes) => [rex(0, address), 0x0f, bytes === 1 ? 0xb6 : 0xb7, address & 7], // movzx
  syscall: (name) => [...amd64.set(0, SYSCALLS[name][0]), 0x0f, 0x05],
  jump: (distance) => [0xe9, ...encodeInteger(distance, 4)],
  jumpUnless: (condition, distance) => [
    ...[0x48, 0x85, 0xc0], // test rax,rax
    ...[0x0f, { zero: 0x85, negative: 0x89, positive: 0x8e }[condition]], // jnz, jns, jle
    ...encodeInteger(distance, 4),
  ],
};

const words = (...instructions: number[]): number[] => instructions.flatMap((word) => encodeInteger(word, 4));

const arm64: InstructionSet = {
  registers: { result: 9, first: 19, second: 20, stack: 31 },
  arguments: [0, 1, 2, 3, 4],
  set: (target, value) =>
    words(
      (value < 0 ? 0x92800000 | ((~value & 0xffff) << 5) : 0xd2800000 | ((value & 0xffff) << 5)) | target, // movn, movz
      0xf2a00000 | ((value >>> 16) << 5) | target, // movk, lsl 16
    ),
  add: (target, source) => words(0x8b206000 | (target << 16) | (source << 5) | target), // the form that accepts sp
  load: (address, bytes) => words((bytes === 1 ? 0x39400009 : 0x79400009) | (address << 5)), // ldrb, ldrh
  syscall: (name) => [...arm64.set(8, SYSCALLS[name][1]), ...words(0xd4000001, 0xaa0003e9)], // svc 0; mov x9,x0
  jump: (distance) => words(0x14000000 | ((distance / 4 + 1) & 0x3ffffff)),
  jumpUnless: (condition, distance) =>
    words(
      0xf100013f, // cmp x9,0
      0x54000000 | ((distance / 4 + 1) << 5) | { zero: 0x1, negative: 0xa, positive: 0xd }[condition], // b.ne, b.ge, b.le
    ),
};

export const INSTRUCTION_SETS: Readonly<Record<string, InstructionSet>> = { amd64, arm64 };
