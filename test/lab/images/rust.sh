# Debian's Rust and rustup, laid out as rustup installs a toolchain. Docker Hub's image downloads another target's
# library on demand; this one's amd64 holds arm64's already, with its linker.
TAGS=(library/rust:{latest,1,1-trixie})
PLATFORMS=("${TOOLCHAIN_PLATFORMS[@]}")
LAYERS=(debian compilers rust)
CONFIG='{"Cmd":["bash"],"Env":["PATH=/usr/local/cargo/bin:/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin","RUSTUP_HOME=/usr/local/rustup","CARGO_HOME=/usr/local/cargo"]}'

fill() {
  local root=$2 target=aarch64-unknown-linux-gnu name toolchain
  name=$(tar -tf "$(layer_part rust "$1")/layer.tar.gz" | sed -n 's|.*/toolchains/\([^/]*\)/$|\1|p')
  toolchain=$root/usr/local/rustup/toolchains/$name
  mkdir -p "$toolchain/lib/rustlib"
  if [ "$1" = amd64 ]; then
    unpack_packages "$1" "$root" rust gcc-aarch64-linux-gnu libc6-dev-arm64-cross
    find "$root/usr" \( -name lto1 -o -name '*lto-dump*' -o -name 'lib*san.*' \) -delete
    tar -xf "$(layer_part rust arm64)/layer.tar.gz" -C "$toolchain" --strip-components=6 --wildcards "*/rustlib/$target"
    record_rust_targets "$toolchain" "${name#*-}" $target
  else
    record_rust_targets "$toolchain" "${name#*-}"
  fi
  chmod -R a+w "$root/usr/local/rustup"
}
