# Runs on the build platform. Packs one toolchain into /kit, which a step finds at /dev/.lent/NAME.
# It never fails: without a kit, the step's own compiler runs.
name=$1
kit=/dev/.lent/$name
mkdir -p /kit/lib /kit/libexec /kit/bin
cp /scripts/enter.sh /kit/enter

give_up() {
  echo "$*" | tee /kit/missing
  exit 1
}

# From the base's own sources, as the step's were.
# usage: install_package DEBIAN_NAME [ALPINE_NAME]
install_package() {
  if command -v apt-get >/dev/null; then
    apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "$1" >/dev/null
  else
    [ -n "${2-}" ] && apk add --quiet --no-cache "$2"
  fi || give_up "the base's package sources did not give $1"
}

# Copies a program, with its loader and libraries.
take() {
  cp -L "$1" "/kit/libexec/${2:-${1##*/}}"
  for library in $(ldd "$1" 2>/dev/null | sed -n 's|^[^/]*\(/[^ ]*\) (0x.*|\1|p'); do
    [ -e "/kit/lib/${library##*/}" ] || cp -L "$library" /kit/lib
    # The target's root has no loader for these programs, and a #! line passes only one argument. So this
    # file's own path serves as the library path, and `lib:exec PROGRAM` runs any program of the kit.
    case ${library##*/} in
      ld-* | ld64.*) echo "#!$kit/lib/${library##*/} --library-path" >/kit/lib:exec && chmod +x /kit/lib:exec ;;
    esac
  done
}

# Makes a script of standard input. It runs on the build platform's shell, since an emulated one is slow to start.
script() {
  mkdir -p "$(dirname "/kit/$1")"
  { echo "#!$shell" && echo "name=$name kit=$kit" && cat /scripts/wrapper.sh -; } >"/kit/$1"
  chmod +x "/kit/$1"
}

case $BUILDARCH:$TARGETARCH in "$TARGETARCH:$TARGETARCH" | amd64:386) exit 0 ;; esac
(
  set -e
  # Unlike dash, bash passes on variables such as CARGO_BIN_EXE_my-app.
  if [ -x /bin/bash ]; then take /bin/bash sh; else take /bin/sh; fi
  shell=$kit/libexec/sh
  [ ! -e /kit/lib:exec ] || shell="$kit/lib:exec $shell"
  . "/scripts/$name/pack.sh"
  script ready </dev/null
)
[ $? = 0 ] || [ -e /kit/missing ] || echo "it could not be fetched for $BUILDARCH" >/kit/missing
