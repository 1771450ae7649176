command -v rustc >/dev/null || install_package cargo cargo
sysroot=$(rustc --print sysroot)
rustlib=lib/rustlib/$(rustc -vV | sed -n 's/^host: //p')
for compiler in rustc rustdoc; do LD_LIBRARY_PATH=$sysroot/lib take "$sysroot/bin/$compiler"; done
stand_in rust/rustc.sh rustc rustdoc
# Under its own name, cargo would give build scripts this copy's path.
[ ! -f "$sysroot/bin/cargo" ] || { take "$sysroot/bin/cargo" lent-cargo && take_name_services; }
stand_in rust/cargo.sh cargo
mkdir -p "/kit/$rustlib/lib" /kit/link
cp -L "$sysroot/$rustlib"/lib/*.r[lm]* "/kit/$rustlib/lib"

# rustdoc starts the rustc beside it. rustc looks for its linkers under its own host's name, and is sent on to the image's.
write_script bin/rustc "exec $kit/lib:exec $kit/libexec/rustc \"\$@\""
for linker in gcc-ld/ld.lld gcc-ld/wasm-ld rust-lld rust-objcopy wasm-component-ld; do
  [ ! -e "$sysroot/$rustlib/bin/$linker" ] || write_script "$rustlib/bin/$linker" "exec \"\$LENT_RUSTLIB/bin/$linker\" \"\$@\""
done
# On a stable release, only a linker whose name ends in gcc turns rustc away from lld.
write_script bin/as-gcc 'exec cc "$@"'

# A macro is linked against the very libraries that rustc has loaded, which takes no C compiler.
take "$(command -v ld)" ld
write_script bin/ld "exec $kit/lib:exec $kit/libexec/ld -L $kit/link -z defs \"\$@\""
for library in /usr/lib/*-linux-gnu*/libc_nonshared.a /lib/"$(uname -m)"-linux-gnu*/lib[dmpru]*.so.[012]; do
  case ${library##*/} in libc_* | libdl.* | libpthread.* | librt.* | libutil.*) cp -L "$library" /kit/lib || : ;; esac
done
libraries=
for library in /kit/lib/*; do
  case ${library##*/} in
    ld-* | ld64* | lib[cm].so* | libdl.so* | libpthread.so* | librt.so* | libutil.so* | libgcc_s.so* | libc_*)
      libraries="$libraries $kit/lib/${library##*/}"
      ;;
  esac
done
for library in c m dl pthread rt util gcc_s; do echo "GROUP ( AS_NEEDED ( $libraries ) )" >"/kit/link/lib$library.so"; done
