# Rust that builds for musl, with BusyBox for a shell and no bash or apt. Unlike Docker Hub's, its rustc and gcc
# themselves run on glibc, so cargo is told the target, and writes to target/TRIPLE.
TAGS=(library/rust:{alpine,1-alpine})
PLATFORMS=("${TOOLCHAIN_PLATFORMS[@]}")
LAYERS=(debian compilers rust)
CONFIG='{"Cmd":["sh"],"Env":["PATH=/usr/local/cargo/bin:/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin","RUSTUP_HOME=/usr/local/rustup","CARGO_HOME=/usr/local/cargo"]}'
INPUTS=$(declare -f alpine_layer make_musl_std)

fill() {
  local root=$2 architecture target name library std
  architecture=$(debian_architecture "$1")
  target=$(musl_target "$1")
  name=$(tar -tf "$(layer_part rust "$1")/layer.tar.gz" | sed -n 's|.*/toolchains/\([^/]*\)/$|\1|p')
  library=$root/usr/local/rustup/toolchains/$name/lib/rustlib/$target/lib

  # The layers below have /bin and /lib in /usr.
  mkdir -p "$root/usr"/{bin,local/cargo} "$library/self-contained" "$root.gcc"
  tar -xf "$(layer_part alpine "$1")/layer.tar.gz" -C "$root/usr" ./bin ./lib
  rm -f "$root"/usr/bin/{ar,strings,dpkg,dpkg-deb}
  ln -sf busybox "$root/usr/bin/sh"
  touch "$root"/usr/bin/.wh.{bash,apt,apt-get}
  # musl's loader cannot list what glibc's programs need, and glibc's ldd needs bash.
  printf '#!/bin/sh\nLD_TRACE_LOADED_OBJECTS=1 exec "$1"\n' >"$root/usr/bin/ldd"
  chmod +x "$root/usr/bin/ldd"

  unpack_packages "$1" "$root" rust musl-tools
  std=$(cached musl-std "$(declare -f make_musl_std)" make_musl_std)
  cp "$std/$target"/* "$library"
  tar -xf "$(layer_part compilers "$1")/layer.tar.gz" -C "$root.gcc" --wildcards '*/crtbegin*.o' '*/crtend*.o'
  find "$root"/usr/lib/*-linux-musl* "$root.gcc" \( -name '*crt*.o' -o -name libc.a \) -exec cp -t "$library/self-contained" {} +
  # Debian's unwinder asks glibc for frames, so a panic aborts.
  echo 'INPUT(-lgcc_eh -lgcc) PROVIDE(_dl_find_object = abort);' >"$library/self-contained/libunwind.a"
  # Debian has no libgcc_s for musl, which a dynamic program asks for.
  echo 'INPUT(-lgcc_eh -lgcc) PROVIDE(_dl_find_object = 0);' >"$(echo "$root"/usr/lib/*-linux-musl*)/libgcc_s.so"
  record_rust_targets "$root/usr/local/rustup/toolchains/$name" "${name#*-}" "$target"
  printf '[build]\ntarget = "%s"\n[env]\nTARGET_CC = "musl-gcc"\n' "$target" >"$root/usr/local/cargo/config.toml"
}
