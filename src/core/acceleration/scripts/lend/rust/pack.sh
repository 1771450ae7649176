command -v rustc >/dev/null || install_package rustc rust
sysroot=$(rustc --print sysroot)
host=$(rustc -vV | sed -n 's/^host: //p')
rustlib=lib/rustlib/$host
for program in rustc rustdoc; do
  LD_LIBRARY_PATH=$sysroot/lib take "$sysroot/bin/$program"
  cat /scripts/rust/choose.sh /scripts/rust/macros.sh "/scripts/rust/$program.sh" | script "wrappers/$program"
done
mkdir -p "/kit/$rustlib/lib" /kit/link
cp -L "$sysroot/$rustlib"/lib/*.r[lm]* "/kit/$rustlib/lib"
# rustdoc starts the rustc beside it, and rustc the lld beside it.
echo 'exec "$kit/lib:exec" "$kit/libexec/rustc" "$@"' | script bin/rustc
echo 'exec "$LENT_RUSTLIB/bin/gcc-ld/ld.lld" "$@"' | script "$rustlib/bin/gcc-ld/ld.lld"

# A macro is linked against the very libraries that rustc has loaded, which takes no C compiler.
take "$(command -v ld)" ld
echo 'exec "$kit/lib:exec" "$kit/libexec/ld" -L "$kit/link" -z defs "$@"' | script bin/ld
for library in /usr/lib/*-linux-gnu*/libc_nonshared.a /lib/"$(uname -m)"-linux-gnu*/lib[dmpru]*.so.[012]; do
  case ${library##*/} in libc_* | libdl.* | libpthread.* | librt.* | libutil.*) cp -L "$library" /kit/lib || : ;; esac
done
libraries=$(cd /kit/lib && ls | grep -E '^(ld-|ld64|lib(c|m|dl|pthread|rt|util|gcc_s)\.so|libc_)' | sed "s|^|$kit/lib/|")
for library in c m dl pthread rt util gcc_s; do echo "GROUP ( AS_NEEDED ( $libraries ) )" >"/kit/link/lib$library.so"; done

cat >/kit/offer <<OFFER
if [ -z "\${CARGO_BUILD_RUSTC-}\${RUSTC-}" ]; then
  export CARGO_BUILD_RUSTC=$kit/wrappers/rustc CARGO_BUILD_RUSTDOC=$kit/wrappers/rustdoc CARGO_CACHE_RUSTC_INFO=0
fi
OFFER
