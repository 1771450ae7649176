case $BUILDARCH:$TARGETARCH in "$TARGETARCH:$TARGETARCH" | amd64:386) exit 0 ;; esac
case $TARGETARCH/$TARGETVARIANT in
  amd64/*) triplet=x86_64-linux-gnu ;;
  arm64/*) triplet=aarch64-linux-gnu ;;
  arm/v[56]) triplet=arm-linux-gnueabi ;;
  arm/*) triplet=arm-linux-gnueabihf ;;
  386/*) triplet=i686-linux-gnu ;;
  ppc64le/*) triplet=powerpc64le-linux-gnu ;;
  mips64le/*) triplet=mips64el-linux-gnuabi64 ;;
  loong64/*) triplet=loongarch64-linux-gnu ;;
  *) triplet=$TARGETARCH-linux-gnu ;;
esac
install_package "g++-$(echo "$triplet" | tr _ -)"
define triplet "$triplet"

# The target's gcc stays the driver, so it chooses the options, the start files and the libraries.
for compiler in cc1 cc1plus; do take "$("$triplet-gcc" -print-prog-name=$compiler)"; done
stand_in gcc/cc1.sh cc1 cc1plus
take "/usr/bin/$triplet-as" as
stand_in gcc/as.sh as "$triplet-as"
take "/usr/bin/$triplet-ld.bfd" ld
cp -L "$(dirname "$("$triplet-gcc" -print-prog-name=cc1)")/liblto_plugin.so" /kit/lib
stand_in gcc/ld.sh ld ld.bfd "$triplet-ld" "$triplet-ld.bfd"
