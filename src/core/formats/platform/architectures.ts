/** What the first bytes of an ELF file say about where it runs. */
export interface ElfIdentity {
  bits: 32 | 64;
  endian: 'little' | 'big';
  /** e_machine */
  machine: number;
}

export interface Architecture {
  /** As OCI and Go spell it. */
  name: string;
  /** Other spellings, each with the variant it implies. */
  aliases: Readonly<Record<string, string>>;
  /** The variants that exist, once normalised. */
  variants?: RegExp;
  elf: ElfIdentity;
  /** The suffix of its emulator: qemu-aarch64. */
  qemu: string;
  /** The 32-bit architecture that its CPUs can usually, but not always, run too. */
  companion?: string;
}

const elf = (bits: 32 | 64, endian: 'little' | 'big', machine: number): ElfIdentity => ({ bits, endian, machine });

// prettier-ignore
export const ARCHITECTURES: readonly Architecture[] = [
  { name: 'amd64', qemu: 'x86_64', elf: elf(64, 'little', 62), variants: /^v[2-4]$/, companion: '386',
    aliases: { x86_64: '', 'x86-64': '', x64: '' } },
  { name: 'arm64', qemu: 'aarch64', elf: elf(64, 'little', 183), variants: /^v(8\.[1-9]|9|9\.[1-7])$/, companion: 'arm',
    aliases: { aarch64: '', arm64v8: '' } },
  { name: 'arm', qemu: 'arm', elf: elf(32, 'little', 40), variants: /^v[5-8]$/,
    aliases: {
      arm32: '', armhf: 'v7', armel: 'v6', arm32v5: 'v5', arm32v6: 'v6', arm32v7: 'v7',
      armv5: 'v5', armv6: 'v6', armv7: 'v7', armv5l: 'v5', armv6l: 'v6', armv7l: 'v7', armv5tel: 'v5', armv5tejl: 'v5',
    } },
  { name: '386', qemu: 'i386', elf: elf(32, 'little', 3), aliases: { i386: '', i486: '', i586: '', i686: '', x86: '' } },
  { name: 'ppc64le', qemu: 'ppc64le', elf: elf(64, 'little', 21), variants: /^power(8|9|10)$/, aliases: { ppc64el: '' } },
  { name: 's390x', qemu: 's390x', elf: elf(64, 'big', 22), aliases: {} },
  { name: 'riscv64', qemu: 'riscv64', elf: elf(64, 'little', 243), variants: /^rva2\du64$/, aliases: {} },
  { name: 'loong64', qemu: 'loongarch64', elf: elf(64, 'little', 258), aliases: { loongarch64: '' } },
  { name: 'mips64le', qemu: 'mips64el', elf: elf(64, 'little', 8), companion: 'mipsle', aliases: { mips64el: '' } },
  { name: 'mips64', qemu: 'mips64', elf: elf(64, 'big', 8), companion: 'mips', aliases: {} },
  { name: 'mipsle', qemu: 'mipsel', elf: elf(32, 'little', 8), aliases: { mipsel: '' } },
  { name: 'mips', qemu: 'mips', elf: elf(32, 'big', 8), aliases: {} },
  { name: 'ppc64', qemu: 'ppc64', elf: elf(64, 'big', 21), variants: /^power(8|9|10)$/, companion: 'ppc', aliases: {} },
  { name: 'ppc', qemu: 'ppc', elf: elf(32, 'big', 20), aliases: {} },
  { name: 'sparc64', qemu: 'sparc64', elf: elf(64, 'big', 43), aliases: {} },
];

/** By its name or any alias. */
export function findArchitecture(name: string): Architecture | undefined {
  return ARCHITECTURES.find((architecture) => architecture.name === name || Object.hasOwn(architecture.aliases, name));
}

export function architectureOfElf({ bits, endian, machine }: ElfIdentity): Architecture | undefined {
  return ARCHITECTURES.find(({ elf }) => elf.bits === bits && elf.endian === endian && elf.machine === machine);
}
