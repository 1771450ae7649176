# A stand-in for the installer, with Debian's real QEMU. Like the original, it has no shell.
TAGS=(tonistiigi/binfmt:latest tonistiigi/binfmt:qemu-v10.2.3-68)
PLATFORMS=(amd64)
CONFIG='{"Entrypoint":["/usr/bin/binfmt"],"Env":["PATH=/usr/bin","QEMU_PRESERVE_ARGV0=1"],"Volumes":{"/tmp":{}}}'
INPUTS=$(cat "$LAB_SOURCE"/installer/*)

fill() {
  local root=$2 installer
  installer=$(installer_part)
  install -D "$installer/binfmt" "$root/usr/bin/binfmt"
  copy_from_rootfs "$root" /usr/bin/qemu-{aarch64,arm,i386,loongarch64,mips64,mips64el,ppc64le,riscv64,s390x}
  mkdir -m 1777 "$root/tmp"
}
