# Debian's Rust, for the build platform only. Docker Hub's image downloads a target's library and linker on demand;
# this one holds arm64's already, and its `rustup target add` only checks that.
TAGS=(library/rust:{latest,1,1-trixie})
PLATFORMS=(amd64)
CONFIG='{"Cmd":["bash"],"Env":["PATH=/usr/local/cargo/bin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin","CARGO_HOME=/usr/local/cargo"]}'

fill() {
  local root=$2 library=usr/lib/rustlib/aarch64-unknown-linux-gnu
  extract_debian "$1" "$root" rustc cargo gcc libc6-dev gcc-aarch64-linux-gnu libc6-dev-arm64-cross
  mkdir "$root.target"
  unpack_debs "$root.target" libstd-rust-dev:arm64
  cp -a "$root.target/libstd-rust-dev:arm64/$library" "$root/$library"
  copy_from_rootfs "$root" /etc/ssl/certs/ca-certificates.crt
  printf '#!/bin/sh\n[ "$1 $2" = "target add" ] && [ -d "/usr/lib/rustlib/$3" ]\n' >"$root/usr/local/bin/rustup"
  chmod +x "$root/usr/local/bin/rustup"
  # gcc only links here.
  find "$root/usr" \( -name cc1 -o -name lto1 -o -name '*lto-dump*' -o -name 'lib*san.*' -o -name '*clippy*' -o -name rustdoc \) -delete
}
