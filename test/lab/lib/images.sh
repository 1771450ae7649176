# Images for the lab's registry. A recipe, images/NAME.sh, sets TAGS, PLATFORMS and CONFIG, and defines
# `fill PLATFORM DIR`. Its optional LAYERS go below that, and INPUTS names whatever else should cause it to be made again.

add_images() {
  local name image recipe names=()
  for name; do
    names+=("$name")
    for recipe in "$LAB_SOURCE/images/$name"-{alpine,slim}.sh; do
      [ ! -f "$recipe" ] || names+=("$(basename "$recipe" .sh)")
    done
  done
  [ $# -gt 0 ] || mapfile -t names < <(basename -s .sh "$LAB_SOURCE"/images/*.sh)
  make_parts "${names[@]/#/image }"
  for name in "${names[@]}"; do
    image=$(image_part "$name")
    mkdir -p "$STATE/registry/docker/registry/v2"
    # Blobs never change, so they can be shared; the registry rewrites link files in place.
    cp -alf "$image/blobs" "$STATE/registry/docker/registry/v2/"
    cp -a "$image/repositories" "$STATE/registry/docker/registry/v2/"
  done
}

image_part() (
  local recipe=$LAB_SOURCE/images/$1.sh
  [ -f "$recipe" ] || recipe=$LAB_SOURCE/images/slow/$1.sh
  [ -f "$recipe" ] || die "no image recipe named $1"
  LAYERS=()
  fill() { :; }
  # shellcheck disable=SC1090
  . "$recipe"
  [ ${#LAYERS[@]} = 0 ] || INPUTS+=$(declare -f "${LAYERS[@]/%/_layer}" unpack_packages)
  cached "image-$1" "$(cat "$recipe") ${INPUTS:-}" make_image
)

make_image() {
  local out=$1 platform root name layers stacks=()
  for platform in "${PLATFORMS[@]}"; do
    root=$out/work/${platform//\//-}
    mkdir -p "$root" "$root.layer"
    layers=
    for name in "${LAYERS[@]}"; do layers+=$(layer_part "$name" "$platform"),; done
    fill "$platform" "$root"
    rmdir "$root" 2>/dev/null || { pack_layer "$root" "$root.layer" && layers+=$root.layer; }
    stacks+=("$platform=${layers%,}")
  done
  node "$LAB_SOURCE/lib/store-image.js" "$out" "${TAGS[*]}" "$CONFIG" "${stacks[@]}"
  rm -rf --one-file-system "$out/work"
}

debian_architecture() {
  case $1 in
    arm/v7) echo armhf ;;
    arm/v6) echo armel ;;
    386) echo i386 ;;
    ppc64le) echo ppc64el ;;
    *) echo "$1" ;;
  esac
}

# A Debian root with the given packages. No maintainer script runs, so it needs no emulation.
extract_debian() {
  local platform=$1 root=$2
  shift 2
  debian_root "$root" --variant=extract --architectures="$(debian_architecture "$platform")" \
    --include="?essential" --include="mawk $*"
  rm -rf "$root"/usr/share/{doc,man,info,locale} "$root"/var/{cache/apt,lib/apt/lists} "$root"/etc/apt/{sources.list,apt.conf.d}
  rm -rf "${root:?}"/dev/*
  cp "$root/usr/share/base-passwd/passwd.master" "$root/etc/passwd"
  cp "$root/usr/share/base-passwd/group.master" "$root/etc/group"
  ln -s mawk "$root/usr/bin/awk"
  [ ! -L "$root/usr/bin/gcc" ] || ln -s gcc "$root/usr/bin/cc"
  mkdir -p "$root/usr/local/bin"
}

# Copies programs out of the lab's own root, with the libraries that they load.
copy_from_rootfs() {
  local root=$1 rootfs program file
  shift
  rootfs=$(rootfs_part)
  for program; do
    for file in "$program" $(chroot "$rootfs" ldd "$program" 2>/dev/null | grep -o '/[^ ]*' || true); do
      install -D "$rootfs$(chroot "$rootfs" readlink -f "$file")" "$root$file"
    done
  done
}
