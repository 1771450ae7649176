TAGS=(library/busybox:latest busybox:latest)
PLATFORMS=(amd64 arm64 arm/v7 arm/v6 386 ppc64le s390x riscv64)
CONFIG='{"Cmd":["sh"],"Env":["PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin"]}'

# The first platform is the native one: its busybox names the links for all.
fill() {
  local root=$2 packages=$2/../packages platform applet wanted=()
  if [ ! -d "$packages" ]; then
    for platform in "${PLATFORMS[@]}"; do wanted+=("busybox-static:$(debian_architecture "$platform")"); done
    mkdir "$packages"
    unpack_debs "$packages" "${wanted[@]}"
  fi
  install -D "$packages/busybox-static:$(debian_architecture "$1")/usr/bin/busybox" "$root/bin/busybox"
  for applet in $("$packages/busybox-static:amd64/usr/bin/busybox" --list); do
    [ "$applet" = busybox ] || ln "$root/bin/busybox" "$root/bin/$applet"
  done
  mkdir -p "$root"/{etc,root,home,usr/bin}
  ln -s ../../bin/env "$root/usr/bin/env"
  mkdir -m 1777 "$root/tmp"
  printf 'root:x:0:0:root:/root:/bin/sh\nnobody:x:65534:65534:nobody:/home:/bin/false\n' >"$root/etc/passwd"
  printf 'root:x:0:\nnogroup:x:65534:\n' >"$root/etc/group"
}
