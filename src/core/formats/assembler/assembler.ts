import { findArchitecture, type ElfIdentity } from '../platform/architectures.ts';
import {
  INSTRUCTION_SETS,
  type BranchCondition,
  type InstructionSet,
  type Register,
  type Syscall,
} from './instructions.ts';
import { DATA_START, encodeInteger, writeElf } from './write-elf.ts';

/** A number; a string, which stands for its address; or a register's value plus a constant. */
export type Operand = number | string | { register: Register; plus?: number };

export const RESULT = { register: 'result' } as const;

/**
 * Writes a static Linux program that makes system calls. Node cannot call chroot, mount or unshare, and an
 * empty container has no shell; a program made on the spot needs neither a compiler nor an image.
 * Undefined for a machine other than amd64 and arm64.
 */
export function assemble(machine: string, write: (program: Assembler) => void): Buffer | undefined {
  const [instructions, architecture] = [INSTRUCTION_SETS[machine], findArchitecture(machine)];
  if (!instructions || !architecture) return undefined;
  const program = new Assembler(instructions);
  write(program);
  return program.link(architecture.elf);
}

export class Assembler {
  readonly #instructions: InstructionSet;
  readonly #data: Uint8Array[] = [];
  #dataSize = 0;
  #code: number[][] = [];

  constructor(instructions: InstructionSet) {
    this.#instructions = instructions;
  }

  /** Places writable bytes in the program and returns their address. */
  data(content: string | Uint8Array): number {
    const bytes = Buffer.from(content);
    // At least one zero follows, which ends a string.
    const padded = Buffer.concat([bytes], (Math.floor(bytes.length / 8) + 1) * 8);
    this.#data.push(padded);
    this.#dataSize += padded.length;
    return DATA_START + this.#dataSize - padded.length;
  }

  /** The same for 64-bit integers. */
  integers(values: readonly number[]): number {
    return this.data(Buffer.from(values.flatMap((value) => encodeInteger(value, 8))));
  }

  /** The same for a list of strings such as argv. */
  strings(values: readonly string[]): number {
    const addresses = new Map([...new Set(values)].map((value) => [value, this.data(value)]));
    return this.integers([...values.map((value) => addresses.get(value)!), 0]);
  }

  /** Arguments that are left out are zero. The result is negative on failure: minus errno. */
  call(name: Syscall, ...operands: Operand[]): void {
    this.#instructions.arguments.forEach((register, index) => this.#put(register, operands[index] ?? 0));
    this.#code.push(this.#instructions.syscall(name));
  }

  write(descriptor: Operand, text: string): void {
    this.call('write', descriptor, text, Buffer.byteLength(text));
  }

  /** The operand must not be the target itself. */
  set(target: Register, operand: Operand): void {
    this.#put(this.#instructions.registers[target], operand);
  }

  add(target: Register, source: Register): void {
    const { add, registers } = this.#instructions;
    this.#code.push(add(registers[target], registers[source]));
  }

  load(address: Operand, bytes: 1 | 2): void {
    this.set('result', address);
    this.#code.push(this.#instructions.load(this.#instructions.registers.result, bytes));
  }

  when(condition: BranchCondition, body: () => void): void {
    const code = this.#capture(body);
    this.#code.push(this.#instructions.jumpUnless(condition, code.length), code);
  }

  /** Repeats the body as long as the test leaves a positive result. */
  whilePositive(test: () => void, body: () => void): void {
    const { jump, jumpUnless } = this.#instructions;
    const [head, code] = [this.#capture(test), this.#capture(body)];
    const loop = [...head, ...jumpUnless('positive', code.length + jump(0).length), ...code];
    this.#code.push(loop, jump(-loop.length - jump(0).length));
  }

  link(identity: ElfIdentity): Buffer {
    return writeElf({ identity, code: Buffer.from(this.#code.flat()), data: Buffer.concat(this.#data) });
  }

  #put(target: number, operand: Operand): void {
    const { set, add, registers } = this.#instructions;
    if (typeof operand === 'object')
      this.#code.push(set(target, operand.plus ?? 0), add(target, registers[operand.register]));
    else this.#code.push(set(target, typeof operand === 'string' ? this.data(operand) : operand));
  }

  #capture(body: () => void): number[] {
    const outer = this.#code;
    this.#code = [];
    body();
    const code = this.#code.flat();
    this.#code = outer;
    return code;
  }
}
