# The Rust project's own release, as conda-forge repackages it, where rustup keeps it and behind Debian's rustup.
# Only the compiler for amd64, the one that is lent, is at hand. So arm64 has the project's libraries, Debian's cargo
# and lld, and for rustc a stand-in that says what it is and compiles nothing.
RUST_RELEASE=1.94.0
TAGS=("library/rust:$RUST_RELEASE")
PLATFORMS=(amd64 arm64)
LAYERS=(debian compilers rust)
CONFIG='{"Cmd":["bash"],"Env":["PATH=/usr/local/cargo/bin:/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin","RUSTUP_HOME=/usr/local/rustup","CARGO_HOME=/usr/local/cargo","RUST_VERSION='$RUST_RELEASE'"]}'

fill() {
  local root=$2 release=${2%/*}/release debian host toolchain
  debian=$(tar -tf "$(layer_part rust "$1")/layer.tar.gz" | sed -n 's|.*/toolchains/\([^/]*\)/$|\1|p')
  host=${debian#*-}
  toolchain=/usr/local/rustup/toolchains/$RUST_RELEASE-$host
  if [ ! -d "$release" ]; then
    mkdir "$release"
    from_conda_forge {rust,rust-std-{{x86_64,aarch64}-unknown-linux-gnu,wasm32-unknown-unknown}}=$RUST_RELEASE --no-deps "$release"
  fi

  mkdir -p "$root$toolchain"/{bin,lib/rustlib}
  cp -a "$release"/lib/rustlib/{"$host",wasm32-unknown-unknown} "$root$toolchain/lib/rustlib"
  if [ "$1" = amd64 ]; then
    cp -a "$release"/bin/{cargo,rustc,rustdoc} "$root$toolchain/bin"
    cp -a "$release"/lib/*.so* "$root$toolchain/lib"
  else
    ln -s "../../$debian/bin/cargo" "$root$toolchain/bin/cargo"
    mkdir "$root.debs"
    unpack_debs "$root.debs" "lld-19:$1"
    install -D "$root.debs/lld-19:$1/usr/lib/llvm-19/bin/lld" "$root$toolchain/lib/rustlib/$host/bin/rust-lld"
    stand_in_rustc "$("$release/bin/rustc" -vV | sed "s/^host: .*/host: $host/")" "$toolchain" "$root"
  fi
  record_rust_targets "$root$toolchain" "$host" wasm32-unknown-unknown
  printf 'version = "12"\ndefault_host_triple = "%s"\ndefault_toolchain = "%s"\n' "$host" "${toolchain##*/}" \
    >"$root/usr/local/rustup/settings.toml"
  chmod -R a+w "$root/usr/local/rustup"
}

# A program, since nothing is lent in the place of a script.
# usage: stand_in_rustc VERSION SYSROOT ROOT
stand_in_rustc() {
  cat >"$3.go" <<SOURCE
package main

import ("fmt"; "log"; "os"; "strings")

func main() {
	question := strings.Join(os.Args[1:], " ")
	answer, isKnown := map[string]string{"-vV": \`$1\`, "--print sysroot": "$2"}[question]
	if !isKnown {
		log.Fatal("This rustc compiles nothing: ", question)
	}
	fmt.Println(answer)
}
SOURCE
  GOARCH=arm64 go_tool build -o "$3$2/bin/rustc" "$3.go"
}
