# What stands in for Alpine, as far as Debian's packages go.

# BusyBox and musl where Alpine has them. There is no apk.
alpine_layer() {
  local root=$2 architecture applet loader shell
  architecture=$(debian_architecture "$1")
  mkdir -p "$root.debs" "$root"/{bin,etc,lib,root,usr/{bin,lib,local/bin}}
  install -d -m 1777 "$root/tmp"
  unpack_debs "$root.debs" {busybox-static,musl}:"$architecture" busybox-static:amd64
  cp "$root.debs/busybox-static:$architecture/usr/bin/busybox" "$root/bin"
  for applet in $("$root.debs/busybox-static:amd64/usr/bin/busybox" --list); do
    [ "$applet" = busybox ] || ln -s /bin/busybox "$root/bin/$applet"
  done
  ln -s /bin/busybox "$root/usr/bin/env"
  loader=$(find "$root.debs" -name 'ld-musl-*.so.1' -printf %f -quit)
  cp "$root.debs/musl:$architecture"/usr/lib/*-linux-musl*/libc.so "$root/lib/$loader"
  ln -s "$loader" "$root/lib/${loader/ld-/libc.}"
  printf '#!/bin/sh\nexec /lib/%s --list "$@"\n' "$loader" >"$root/usr/bin/ldd"
  chmod +x "$root/usr/bin/ldd"
  if [ "$1" = amd64 ]; then
    shell=$(cached musl-shell "$(declare -f make_musl_shell)" make_musl_shell)
    cp --remove-destination "$shell/sh" "$root/bin"
  fi
  printf 'root:x:0:0::/root:/bin/sh\nnobody:x:65534:65534::/:/bin/false\n' >"$root/etc/passwd"
  printf 'root:x:0:\nnobody:x:65534:\n' >"$root/etc/group"
  rm -r "$root.debs"
}

# Debian's BusyBox is static. Alpine's shell needs musl's loader, and so does every script that a step is lent.
make_musl_shell() {
  local root=$1/root
  working_root "$root" debian compilers
  unpack_packages amd64 "$root" compilers musl-tools bzip2
  unpack_source busybox "$root/src"
  chroot "$root" bash -ec 'cd /src
    make defconfig
    applets=$(sed -n "s|^//applet: *IF_\([A-Z0-9_]*\)(.*|\1|p" $(find . -name "*.c") | sort -u | paste -sd"|")
    sed -i -E "/^CONFIG_(ASH|SH_IS_ASH)=/! s/^(CONFIG_($applets))=y/# \1 is not set/" .config
    yes "" | make oldconfig
    make -j2 CC=musl-gcc EXTRA_CFLAGS="-idirafter /usr/include -idirafter /usr/include/x86_64-linux-gnu"' >"$1/log" 2>&1 ||
    die "BusyBox did not compile; see $1/log"
  cp "$root/src/busybox" "$1/sh"
  rm -rf --one-file-system "$root"
}

musl_target() {
  case $1 in
    amd64) echo x86_64-unknown-linux-musl ;;
    arm64) echo aarch64-unknown-linux-musl ;;
    arm/v7) echo armv7-unknown-linux-musleabihf ;;
  esac
}

# Debian has Rust's library only for glibc, so it is compiled for musl from Debian's source. Needs cargo.
make_musl_std() {
  local root=$1/root platform target
  working_root "$root" debian compilers rust
  unpack_packages amd64 "$root" rust rust-src
  mv "$root"/usr/src/rustc-* "$root/src"
  mkdir -p "$root/src/library/.cargo"
  (cd "$root/src/library" && RUSTC_BOOTSTRAP=1 cargo vendor --quiet)
  printf '[source.crates-io]\nreplace-with = "here"\n[source.here]\ndirectory = "vendor"\n' >"$root/src/library/.cargo/config.toml"
  for platform in "${TOOLCHAIN_PLATFORMS[@]}"; do
    target=$(musl_target "$platform")
    chroot "$root" bash -ec 'cd /src/library
      PATH=$(echo /usr/local/rustup/toolchains/*/bin):/usr/bin RUSTC_BOOTSTRAP=1 __CARGO_DEFAULT_LIB_METADATA=std \
        RUSTFLAGS="-Zforce-unstable-if-unmarked -Cembed-bitcode=yes --cap-lints=warn" \
        cargo build --quiet --release --target "$0" --package sysroot' "$target"
    mkdir "$1/$target"
    cp "$root/src/library/target/$target"/release/deps/*.rlib "$1/$target"
  done
  rm -rf --one-file-system "$root"
}
