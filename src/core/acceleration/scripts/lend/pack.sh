# Runs on the build platform. Packs one kit into /kit, which a step finds at /dev/.lent/NAME.
name=$1
kit=/dev/.lent/$name
mkdir -p /kit/lib /kit/libexec /kit/programs
cp -R /scripts /kit/scripts
cp /scripts/enter.sh /kit/enter
# Without one for this builder the file is empty, and cannot be started.
base64 -d "/scripts/tracer/$BUILDARCH.base64" >/kit/tracer && chmod +x /kit/tracer

# For what will be just as true next time. BuildKit caches the kit, and the step's own program runs.
give_up() {
  echo "multiarch-build: not lent $name: $*" | tee /kit/missing
  exit 1
}

# For what may not be. The stage fails, so BuildKit caches nothing.
fail_to_fetch() {
  echo "multiarch-build: $1 could not be fetched from the base's package sources. The next build tries again." >&2
  : >/kit/unfetched
  exit 1
}

# From the base's own sources, as the step's were.
# usage: install_package DEBIAN_NAME [ALPINE_NAME]
install_package() {
  if command -v apt-get >/dev/null; then
    # apt exits with 0 when a source cannot be reached, and a source that we do not need may be gone for good.
    complaints=$(apt-get update -qq 2>&1) || complaints="E: $complaints"
    DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "$1" >/dev/null && return
    echo "$complaints" | grep -E '^(E:|W: .*[Ff]ailed)' >&2 && fail_to_fetch "$1"
    apt-get install -qq --simulate "$1" >/dev/null 2>&1 && fail_to_fetch "$1"
  elif [ -n "${2-}" ] && command -v apk >/dev/null; then
    apk update --quiet || fail_to_fetch "$2"
    apk add --quiet "$2" && return
    apk add --quiet --simulate "$2" && fail_to_fetch "$2"
  fi
  give_up "the base's package sources have no $1"
}

# Copies the loader and the libraries that a program or a library needs.
take_libraries() {
  for library in $(ldd "$1" 2>/dev/null | sed -n 's|^[^/]*\(/[^ ]*\) (0x.*|\1|p'); do
    [ -e "/kit/lib/${library##*/}" ] || cp -L "$library" /kit/lib
    # The target's root has no loader for these programs, and a #! line passes only one argument. So this
    # file's own path serves as the library path, and `lib:exec PROGRAM` runs any program of the kit.
    case ${library##*/} in
      ld-* | ld64.*)
        [ -e /kit/lib:exec ] || define loader "$kit/lib/${library##*/}"
        echo "#!$kit/lib/${library##*/} --library-path" >/kit/lib:exec && chmod +x /kit/lib:exec
        ;;
    esac
  done
}

# usage: take PROGRAM [NAME]
take() {
  copy=/kit/libexec/${2:-${1##*/}}
  mkdir -p "${copy%/*}"
  cp -L "$1" "$copy"
  if ldd "$1" 2>/dev/null | grep -q '=>'; then take_libraries "$1"; else : >"$copy.static"; fi
}

# Looking up a user or a host loads those that nsswitch.conf names.
take_name_services() {
  for service in /lib/*-linux-gnu*/libnss_*.so.2; do
    [ ! -f "$service" ] || { cp -L "$service" /kit/lib && take_libraries "$service"; }
  done
}

# Sets a variable for every stand-in of the kit. The value has no quotes or line breaks.
define() {
  echo "$1='$2'" >>/kit/definitions
}

# Writes a script for the build platform's shell, since an emulated one is slow to start.
# usage: write_script PATH LINE...
write_script() {
  mkdir -p "$(dirname "/kit/$1")"
  script=/kit/$1
  shift
  printf '%s\n' "#!$shell" "$@" >"$script"
  chmod +x "$script"
}

# The tracer runs SCRIPT in the place of every program that has one of the names.
# usage: stand_in SCRIPT NAME...
stand_in() {
  source=$kit/scripts/$1
  shift
  for program; do
    write_script "programs/$program" ". $kit/definitions" ". $kit/scripts/stand-in.sh" ". $source"
  done
}

# Lends the programs that the base has, of those named, which do the same on any processor.
lend_tools() {
  for tool; do
    path=$(command -v "$tool") || continue
    take "$path"
    stand_in tool.sh "$tool"
  done
}

(
  set -e
  command -v ldd >/dev/null || give_up 'the base has no ldd to tell which libraries its programs need'
  define name "$name"
  define kit "$kit"
  if [ -x /bin/bash ]; then take /bin/bash sh; else take /bin/sh; fi
  # A BusyBox shell may run cat as a builtin, and then `command -v` gives no path.
  if [ -x /bin/cat ]; then take /bin/cat; else take /usr/bin/cat; fi
  shell=$kit/libexec/sh
  [ -e /kit/libexec/sh.static ] || shell="$kit/lib:exec $shell"
  for loader in /kit/lib/ld-* /kit/lib/ld64.*; do
    if "$loader" --argv0 sh /bin/sh -c : 2>/dev/null; then can_set_argv0=1 && define can_set_argv0 1; fi
  done
  stand_in find.sh find
  . "/scripts/$name/pack.sh"
)
status=$?
[ ! -e /kit/unfetched ] || exit 1
[ $status != 0 ] || exit 0
rm -rf /kit/programs /kit/lib /kit/libexec
[ -e /kit/missing ] || (give_up "it could not be taken from the image for $BUILDARCH")
exit 0
