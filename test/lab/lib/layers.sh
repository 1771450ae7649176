# Layers that several images share, as on Docker Hub, and the package source that apt finds inside them.
# No maintainer script runs, so making them needs no emulation.

TOOLCHAIN_PLATFORMS=(amd64 arm64 arm/v7)
# The gateway of Docker's default bridge, where inside/services answers.
PACKAGE_SOURCE=http://172.17.0.1:3142

# Prints the directory of a layer: layer.tar.gz, its diff-id, and the dpkg status that it leaves.
layer_part() {
  local name=$1 platform=$2
  cached "layer-$name-${platform/\//}" "$SUITE $(declare -f "${name}_layer" debian_layer unpack_packages)" \
    make_layer "$name" "$platform"
}

make_layer() {
  local out=$3
  mkdir "$out/root"
  "$1_layer" "$2" "$out/root"
  [ ! -f "$out/root/var/lib/dpkg/status" ] || cp "$out/root/var/lib/dpkg/status" "$out"
  pack_layer "$out/root" "$out"
}

pack_layer() {
  local root=$1 out=$2
  tar -cf "$out/layer.tar" --numeric-owner --sort=name -C "$root" .
  rm -rf --one-file-system "$root"
  sha256sum <"$out/layer.tar" | cut -c1-64 >"$out/diff-id"
  pigz -1 "$out/layer.tar"
}

# Unpacks layers for amd64, so that `chroot` can run their programs.
working_root() {
  local root=$1 name
  shift
  mkdir -p "$root/dev"
  for name; do tar -xf "$(layer_part "$name" amd64)/layer.tar.gz" --keep-directory-symlink -C "$root"; done
  mknod -m 666 "$root/dev/null" c 1 3
}

debian_layer() {
  local root=$2
  unpack_packages "$1" "$root" '' '?essential' mawk apt
  cp "$root/usr/share/base-passwd/passwd.master" "$root/etc/passwd"
  cp "$root/usr/share/base-passwd/group.master" "$root/etc/group"
  ln -s mawk "$root/usr/bin/awk"
  ln -s which.debianutils "$root/usr/bin/which"
  mkdir -p "$root"/usr/local/{bin,sbin,lib} "$root"/var/lib/dpkg/{alternatives,updates} "$root/etc/alternatives"
  echo 1 >"$root/var/lib/dpkg/info/format"
  echo "deb [trusted=yes] $PACKAGE_SOURCE/ \$(ARCH)/" >"$root/etc/apt/sources.list"
  printf 'path-exclude /usr/share/%s/*\n' doc man info locale >"$root/etc/dpkg/dpkg.cfg.d/docker"
}

# What Docker Hub's buildpack-deps adds to Debian for compiling.
compilers_layer() {
  local root=$2
  unpack_packages "$1" "$root" debian g++ make
  ln -s gcc "$root/usr/bin/cc"
  ln -s g++ "$root/usr/bin/c++"
  rm -f "$root"/usr/bin/*lto-dump* "$root"/usr/lib/gcc/*/*/lib*san.a
}

# Unpacks packages, and those that they need beyond the layer BELOW, and tells dpkg that they are installed.
unpack_packages() {
  local platform=$1 root=$2 below=$3 debs=$2.debs package name
  shift 3
  mkdir -p "$debs" "$root/var/lib/dpkg/info"
  download_packages "$platform" "$debs" "$below" "$@"
  [ -z "$below" ] || cp "$(layer_part "$below" "$platform")/status" "$root/var/lib/dpkg"
  for package in "$debs"/*.deb; do
    name=$(dpkg-deb -f "$package" Package)
    [ "$(dpkg-deb -f "$package" Multi-Arch)" != same ] || name+=:$(debian_architecture "$platform")
    dpkg-deb --fsys-tarfile "$package" | tar -xv --keep-directory-symlink -C "$root" |
      sed 's|^\./$|/.|; s|^\.||; s|/$||' >"$root/var/lib/dpkg/info/$name.list"
    printf '%s\nStatus: install ok installed\n\n' "$(dpkg-deb -f "$package")" >>"$root/var/lib/dpkg/status"
  done
  rm -rf "$debs" "$root"/usr/share/{doc,man,info,locale}
}

download_packages() {
  local platform=$1 out=$2 below=$3 architecture lists status=/dev/null
  shift 3
  architecture=$(debian_architecture "$platform")
  [ -z "$below" ] || status=$(layer_part "$below" "$platform")/status
  lists=$(mktemp -d)
  mkdir -p "$lists"/{lists/partial,empty} "$out/partial"
  echo "deb [signed-by=$KEYRING] $(debian_mirror) $SUITE main" >"$lists/sources.list"
  local apt=(apt-get -qq -o Dir::State="$lists" -o Dir::State::status="$status" -o Dir::Cache="$lists"
    -o Dir::Cache::archives="$out" -o Dir::Etc::SourceList="$lists/sources.list" -o Dir::Etc::SourceParts="$lists/empty"
    -o APT::Sandbox::User=root -o Acquire::Retries=3 -o Acquire::Languages=none -o Debug::NoLocking=true
    -o APT::Architecture="$architecture" -o APT::Architectures="$architecture")
  "${apt[@]}" update
  "${apt[@]}" install --download-only --no-install-recommends "$@"
  rm -rf "$lists" "$out"/{partial,lock}
}

packages_part() { cached packages "$SUITE $(declare -f make_packages)" make_packages; }

# The compilers, and amd64's cross compilers, in a flat repository for each architecture.
make_packages() {
  local platform folder package packages
  for platform in "${TOOLCHAIN_PLATFORMS[@]}"; do
    folder=$(debian_architecture "$platform")
    packages=(g++ make golang-go cargo)
    [ "$platform" != amd64 ] || packages+=(g++-{aarch64-linux-gnu,arm-linux-gnueabihf})
    download_packages "$platform" "$1/$folder" debian "${packages[@]}"
    for package in "$1/$folder"/*.deb; do
      [[ $package != *%* ]] || { mv "$package" "${package//%/}" && package=${package//%/}; }
      printf '%s\nFilename: %s\nSize: %s\nSHA256: %s\n\n' "$(dpkg-deb -f "$package")" "${package#"$1/"}" \
        "$(stat -c %s "$package")" "$(sha256sum <"$package" | cut -c1-64)"
    done >"$1/$folder/Packages"
  done
}


