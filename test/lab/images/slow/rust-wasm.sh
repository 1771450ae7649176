# The lab's Rust with what `rustup target add wasm32-unknown-unknown` brings, and with rust-lld where rustup keeps it.
TAGS=(library/rust:1-wasm-trixie)
PLATFORMS=(amd64 arm64)
LAYERS=(debian compilers rust)
CONFIG='{"Cmd":["bash"],"Env":["PATH=/usr/local/cargo/bin:/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin","RUSTUP_HOME=/usr/local/rustup","CARGO_HOME=/usr/local/cargo"]}'

fill() {
  local root=$2 debs=$2.debs name rustlib
  name=$(tar -tf "$(layer_part rust "$1")/layer.tar.gz" | sed -n 's|.*/toolchains/\([^/]*\)/$|\1|p')
  rustlib=$root/usr/local/rustup/toolchains/$name/lib/rustlib
  mkdir -p "$debs" "$rustlib"
  unpack_debs "$debs" "lld-19:$1"
  install -D "$debs/lld-19:$1/usr/lib/llvm-19/bin/lld" "$rustlib/${name#*-}/bin/rust-lld"
  apt_fetch "$debs" deb "$1" download libstd-rust-dev-wasm32
  dpkg-deb -x "$debs"/libstd-rust-dev-wasm32_*.deb "$debs/std"
  mv "$debs/std/usr/lib/rustlib/wasm32-unknown-unknown" "$rustlib"
  record_rust_targets "${rustlib%/lib/rustlib}" "${name#*-}"
}
