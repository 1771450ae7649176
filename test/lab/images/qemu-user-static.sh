# A stand-in for multiarch/qemu-user-static: the same layout, with Debian's busybox and QEMU.
# Its /register only marks the kind of image, as the product runs the image's shell instead.
TAGS=(multiarch/qemu-user-static:latest)
PLATFORMS=(amd64)
CONFIG='{"Entrypoint":["/register"],"Env":["PATH=/usr/bin:/bin","QEMU_BIN_DIR=/usr/bin"]}'

fill() {
  local root=$2 packages=$2/../packages rootfs name
  rootfs=$(rootfs_part)
  mkdir "$packages"
  unpack_debs "$packages" busybox-static:amd64
  install -D "$packages/busybox-static:amd64/usr/bin/busybox" "$root/bin/busybox"
  for name in sh mount printf test; do ln "$root/bin/busybox" "$root/bin/$name"; done
  for name in aarch64 s390x; do install -D "$rootfs/usr/bin/qemu-$name" "$root/usr/bin/qemu-$name-static"; done
  printf '#!/bin/sh\necho "This stand-in has no script that registers every architecture." >&2\nexit 1\n' >"$root/register"
  chmod +x "$root/register"
}
