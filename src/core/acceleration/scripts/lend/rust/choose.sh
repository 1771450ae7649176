# cargo, build scripts and tests stay the target's, so cargo knows of no cross-compiling and puts every file where it would.
program=${0##*/}

without_host() {
  while IFS= read -r line; do
    case $line in 'host: '*) ;; *) echo "$line" ;; esac
  done
}

lent_version() {
  if "$kit/bin/rustc" "--target=$1" --print=cfg >/dev/null 2>&1; then
    "$kit/bin/rustc" -vV
  # A distribution may have a name of its own for its target.
  elif "$kit/bin/rustc" -vV >/dev/null 2>&1; then
    echo "a rustc that does not know $1"
  else
    echo 'a rustc that does not start'
  fi
}

compare() {
  local version="$(rustc -vV)"
  local triple=${version#*host: }
  triple=${triple%%"$newline"*}
  echo "sysroot='$(rustc --print sysroot)' triple='$triple' version='$version' same="
  same_version "$(echo "$version" | without_host)" "$(lent_version "$triple" | without_host)" && echo same=1
}

# rustup names the toolchain that it chose for cargo, such as the one in rust-toolchain.toml.
folder=/usr/bin
[ -z "$RUSTUP_TOOLCHAIN" ] || folder=${RUSTUP_HOME:-$HOME/.rustup}/toolchains/$RUSTUP_TOOLCHAIN/bin
remember "${RUSTUP_TOOLCHAIN##*/}" "$folder" compare
# Clippy is a compiler of the target's, which could not load our macros.
[ -n "$same" ] && [ -z "${CLIPPY_ARGS+set}" ] || exec "$program" "$@"
export LENT_RUSTLIB="$sysroot/lib/rustlib/$triple"

# Where the step's files will ship, it has a mount for what we build besides. Elsewhere later steps need that too.
store=
for folder in /dev/.lent/macros-*; do [ ! -d "$folder" ] || store=$folder; done

# Runs the lent program for the target, with the macros that it can load.
for_target() {
  local argument previous= defaults="--target=$triple" own_sysroot=--sysroot=$sysroot
  for argument; do
    shift
    case $previous:$argument in
      *:--target | *:--target=*) defaults= ;;
      *:--sysroot | *:--sysroot=*) own_sysroot= ;;
      -L:dependency=*) set -- "$@" "dependency=$store${argument#*=}/.lent" -L ;;
      --extern:*=*.so) twin_of "${argument#*=}" && [ -f "$twin" ] && argument=${argument%%=*}=$twin ;;
    esac
    set -- "$@" "$argument"
    previous=$argument
  done
  exec "$kit/lib:exec" "$kit/libexec/$program" "$@" $defaults ${own_sysroot:+"$own_sysroot"}
}

