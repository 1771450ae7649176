import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
const __filename = import.meta.filename, __dirname = import.meta.dirname;

// src/core/formats/platform/architectures.ts
var elf = (bits, endian, machine) => ({ bits, endian, machine });
var ARCHITECTURES = [
  {
    name: "amd64",
    qemu: "x86_64",
    elf: elf(64, "little", 62),
    variants: /^v[2-4]$/,
    companion: "386",
    aliases: { x86_64: "", "x86-64": "", x64: "" }
  },
  {
    name: "arm64",
    qemu: "aarch64",
    elf: elf(64, "little", 183),
    variants: /^v(8\.[1-9]|9|9\.[1-7])$/,
    companion: "arm",
    aliases: { aarch64: "", arm64v8: "" }
  },
  {
    name: "arm",
    qemu: "arm",
    elf: elf(32, "little", 40),
    variants: /^v[5-8]$/,
    aliases: {
      arm32: "",
      armhf: "v7",
      armel: "v6",
      arm32v5: "v5",
      arm32v6: "v6",
      arm32v7: "v7",
      armv5: "v5",
      armv6: "v6",
      armv7: "v7",
      armv5l: "v5",
      armv6l: "v6",
      armv7l: "v7",
      armv5tel: "v5",
      armv5tejl: "v5"
    }
  },
  { name: "386", qemu: "i386", elf: elf(32, "little", 3), aliases: { i386: "", i486: "", i586: "", i686: "", x86: "" } },
  { name: "ppc64le", qemu: "ppc64le", elf: elf(64, "little", 21), variants: /^power(8|9|10)$/, aliases: { ppc64el: "" } },
  { name: "s390x", qemu: "s390x", elf: elf(64, "big", 22), aliases: {} },
  { name: "riscv64", qemu: "riscv64", elf: elf(64, "little", 243), variants: /^rva2\du64$/, aliases: {} },
  { name: "loong64", qemu: "loongarch64", elf: elf(64, "little", 258), aliases: { loongarch64: "" } },
  { name: "mips64le", qemu: "mips64el", elf: elf(64, "little", 8), companion: "mipsle", aliases: { mips64el: "" } },
  { name: "mips64", qemu: "mips64", elf: elf(64, "big", 8), companion: "mips", aliases: {} },
  { name: "mipsle", qemu: "mipsel", elf: elf(32, "little", 8), aliases: { mipsel: "" } },
  { name: "mips", qemu: "mips", elf: elf(32, "big", 8), aliases: {} },
  { name: "ppc64", qemu: "ppc64", elf: elf(64, "big", 21), variants: /^power(8|9|10)$/, companion: "ppc", aliases: {} },
  { name: "ppc", qemu: "ppc", elf: elf(32, "big", 20), aliases: {} },
  { name: "sparc64", qemu: "sparc64", elf: elf(64, "big", 43), aliases: {} }
];
function findArchitecture(name) {
  return ARCHITECTURES.find((architecture) => architecture.name === name || Object.hasOwn(architecture.aliases, name));
}
function architectureOfElf({ bits, endian, machine }) {
  return ARCHITECTURES.find(({ elf: elf2 }) => elf2.bits === bits && elf2.endian === endian && elf2.machine === machine);
}

// src/core/formats/platform/platform.ts
function normalizePlatform(given) {
  const os = given.os.toLowerCase();
  const name = given.architecture.toLowerCase();
  const known = findArchitecture(name);
  const architecture = known?.name ?? name;
  const variant = normalizeVariant(architecture, given.variant?.toLowerCase() || known?.aliases[name] || "");
  return {
    os: os === "macos" ? "darwin" : os,
    architecture,
    ...variant && { variant },
    ...given.osVersion && { osVersion: given.osVersion }
  };
}
function normalizeVariant(architecture, given) {
  const variant = /^\d/.test(given) ? `v${given}` : given;
  switch (architecture) {
    case "386":
      return "";
    case "amd64":
      return variant === "v1" ? "" : variant;
    case "arm":
      return variant || "v7";
    case "arm64":
      return /^v8(\.0)?$/.test(variant) ? "" : variant.replace(/\.0$/, "");
    default:
      return variant;
  }
}
function formatPlatform({ os, osVersion, architecture, variant }) {
  return [osVersion ? `${os}(${osVersion})` : os, architecture, variant].filter(Boolean).join("/");
}
function formatPlatforms(platforms) {
  return platforms.map(formatPlatform).join(", ");
}
function platformSlug(platform) {
  return formatPlatform(platform).replace(/[^\w.]+/g, "-");
}
function samePlatform(a, b) {
  return a.os === b.os && a.architecture === b.architecture && a.variant === b.variant;
}
function includesPlatform(platforms, wanted) {
  return platforms.some((platform) => samePlatform(platform, wanted));
}
function uniquePlatforms(platforms) {
  return platforms.filter((platform, index) => platforms.findIndex((other) => samePlatform(other, platform)) === index);
}
var DEFAULT_PLATFORMS = [
  { os: "linux", architecture: "amd64" },
  { os: "linux", architecture: "arm64" }
];

export {
  ARCHITECTURES,
  findArchitecture,
  architectureOfElf,
  normalizePlatform,
  formatPlatform,
  formatPlatforms,
  platformSlug,
  samePlatform,
  includesPlatform,
  uniquePlatforms,
  DEFAULT_PLATFORMS
};
