const ATTRIBUTES = Buffer.from('aeabi\0\x01');
const GO_SETTING = Buffer.from('\nbuild\tGOARM=');
const OVERLAP = 256;
const TAG_CPU_ARCH = 6;
const CPU_ARCH_V8 = 14;
const MICROCONTROLLERS = [11, 12, 13, 16, 17, 21];

/**
 * Finds the CPU that 32-bit ARM code needs. The table that says where `.ARM.attributes` is comes after that section,
 * too late for a stream, so the section is found by its signature. Go writes none, but records GOARM.
 */
export class ArmVersionFinder {
  #loadedEnd = 0;
  #tail: Buffer = Buffer.alloc(0);
  #cpuArch?: number;
  #goarm?: number;

  /** A signature inside a loaded segment belongs to an embedded file. */
  loadsUpTo(end: number): void {
    this.#loadedEnd = Math.max(this.#loadedEnd, end);
  }

  feed(piece: Buffer, position: number): void {
    if (this.#cpuArch !== undefined) return;
    const window = Buffer.concat([this.#tail, piece]);
    const unloaded = Math.max(0, this.#loadedEnd - (position - this.#tail.length));
    for (let at = window.indexOf(ATTRIBUTES, unloaded); at >= 0; at = window.indexOf(ATTRIBUTES, at + 1)) {
      // The format's version and the section's length come first.
      if (window[at - 5] === 0x41) this.#cpuArch ??= readCpuArch(window.subarray(at + ATTRIBUTES.length + 4));
    }
    const setting = this.#goarm ? -1 : window.indexOf(GO_SETTING);
    const digit = setting < 0 ? 0 : window[setting + GO_SETTING.length]! - 0x30;
    if (digit >= 5 && digit <= 7) this.#goarm = digit;
    this.#tail = window.subarray(-OVERLAP);
  }

  /**
   * Programs for any version get the mark v8 from optional instructions, which they test for at run time. It is taken
   * for v7 only in a static program for hardware floating point, where no C library can tell the version instead.
   */
  versionOf(file: { isStatic: boolean; isSoftFloat: boolean }): number | 'microcontroller' | undefined {
    if (this.#cpuArch === undefined) return this.#goarm;
    if (MICROCONTROLLERS.includes(this.#cpuArch)) return 'microcontroller';
    if (this.#cpuArch >= CPU_ARCH_V8 && (file.isSoftFloat || !file.isStatic)) return this.#goarm;
    return Math.max(this.#goarm ?? 5, this.#cpuArch >= 10 ? 7 : this.#cpuArch >= 6 ? 6 : 5);
  }
}

/** Only strings precede Tag_CPU_arch: the CPU's two names, and the version of the ABI. */
function readCpuArch(attributes: Buffer): number | undefined {
  let at = 0;
  while ([4, 5, 67].includes(attributes[at]!)) {
    at = attributes.indexOf(0, at) + 1;
    if (at === 0) return undefined;
  }
  return attributes[at] === TAG_CPU_ARCH ? attributes[at + 1] : undefined;
}
