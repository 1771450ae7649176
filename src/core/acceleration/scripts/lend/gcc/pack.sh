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

# Only a gcc for this triplet and of this major version looks in this folder.
folder=programs/$triplet/$("$triplet-gcc" -dumpversion)
for program in cc1 cc1plus; do
  take "$("$triplet-gcc" -print-prog-name=$program)"
  cat /scripts/gcc/choose.sh /scripts/gcc/cc1.sh | script "$folder/$program"
done
take "/usr/bin/$triplet-as" as
cat /scripts/gcc/choose.sh /scripts/gcc/as.sh | script "$folder/as"
take "/usr/bin/$triplet-ld.bfd" ld
cp -L "$(dirname "$("$triplet-gcc" -print-prog-name=cc1)")/liblto_plugin.so" /kit/lib
cat /scripts/gcc/choose.sh /scripts/gcc/collect2.sh | script "$folder/collect2"
echo "export COMPILER_PATH=\"\${COMPILER_PATH:+\$COMPILER_PATH:}$kit/programs\"" >/kit/offer
