# The layers of the language images. Each follows the layout of the image's published Dockerfile.

go_layer() {
  local root=$2 debs=$2.debs package
  mkdir -p "$debs/root" "$root/usr/local"
  download_packages "$1" "$debs" debian golang-1.24-go
  for package in "$debs"/*.deb; do dpkg-deb -x "$package" "$debs/root"; done
  cp -rL "$debs/root/usr/lib/go-1.24" "$root/usr/local/go"
  rm -rf "$debs" "$root"/usr/local/go/{api,doc,misc,test}
  find "$root/usr/local/go/src" -name testdata -prune -exec rm -r {} +
  install -d -m 1777 "$root"/go{,/bin,/src}
}

python_layer() {
  local root=$2
  unpack_packages "$1" "$root" debian python3 python3-pip
  mkdir -p "$root/usr/local/bin"
  ln -s ../../bin/python3 "$root/usr/local/bin/python"
  copy_from_rootfs "$root" /etc/ssl/certs/ca-certificates.crt
  rm "$root"/usr/lib/python3*/EXTERNALLY-MANAGED
}

rust_layer() {
  local root=$2 rustup host version toolchain file
  unpack_packages "$1" "$root" compilers rustc cargo
  host=$(basename "$root"/usr/lib/rustlib/*-linux-*)
  version=$(sed -n '/^Package: rustc$/,/^$/s/^Version: \([0-9.]*\).*/\1/p' "$root/var/lib/dpkg/status")
  toolchain=/usr/local/rustup/toolchains/$version-$host
  mkdir -p "$root$toolchain"/{bin,lib/rustlib} "$root/usr/local/cargo/bin" "$root.rustup"
  mv "$root"/usr/bin/{rustc,rustdoc,cargo} "$root$toolchain/bin"
  # Debian's programs look for these among the system's libraries, and rustc finds its sysroot from where they are.
  for file in "$root"/usr/lib/*-linux-*/lib{rustc_driver,std}-*.so; do
    [ -f "$file" ] || continue
    cp -L "$file" "$root$toolchain/lib"
  done
  find "$root/usr/lib/rustlib" -type l \( -name '*.so' -o -xtype l \) -delete
  mv "$root/usr/lib/rustlib/$host" "$root$toolchain/lib/rustlib"
  for file in "$root$toolchain"/lib/*.so; do
    ln -sf "${file#"$root"}" "$(echo "$root"/usr/lib/*-linux-*)/${file##*/}"
  done
  rm -r "$root/usr/lib/rustlib"

  rustup=rustup:$(debian_architecture "$1")
  unpack_debs "$root.rustup" "$rustup"
  mv "$root.rustup/$rustup/usr/bin/rustup" "$root/usr/local/cargo/bin"
  rm -r "$root.rustup"
  for file in cargo rustc rustdoc; do ln -s rustup "$root/usr/local/cargo/bin/$file"; done
  printf 'version = "12"\ndefault_host_triple = "%s"\ndefault_toolchain = "%s"\n' "$host" "$version-$host" \
    >"$root/usr/local/rustup/settings.toml"
  chmod -R a+w "$root"/usr/local/{cargo,rustup}
  copy_from_rootfs "$root" /etc/ssl/certs/ca-certificates.crt
}

# Tells rustup that a toolchain has these targets, so that `rustup target add` has nothing to download.
record_rust_targets() {
  local folder=$1/lib/rustlib host=$2 target
  shift
  echo 3 >"$folder/rust-installer-version"
  printf 'rust-std-%s\n' "$@" >"$folder/components"
  { echo 'config_version = "1"' && printf '[[components]]\npkg = "rust-std"\ntarget = "%s"\nis_extension = false\n' "$@"; } \
    >"$folder/multirust-config.toml"
  local download='available = true\nurl = "none"\nhash = "none"\n'
  {
    printf 'manifest-version = "2"\ndate = "2025-01-01"\n[pkg.rust]\nversion = "1"\n[pkg.rust-std]\nversion = "1"\n'
    printf "[pkg.rust.target.%s]\n${download}components = []\n" "$host"
    for target; do printf '[[pkg.rust.target.%s.extensions]]\npkg = "rust-std"\ntarget = "%s"\n' "$host" "$target"; done
    printf "[pkg.rust-std.target.%s]\n$download" "$@"
  } >"$folder/multirust-channel-manifest.toml"
}
