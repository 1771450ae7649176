# Stands in for rustc and rustdoc. Build scripts and tests stay the target's, and cargo knows of no cross-compiling,
# so it puts every file where it would.
. "$kit/scripts/rust/macros.sh"
# rustc finds its own files by the name that it is called by.
can_set_argv0=

# rustup's proxy starts the real program, which brings us here again.
[ ! "$program" -ef "${program%/*}/rustup" ] || use_own "$@"
# Clippy, and whatever else wraps only some calls, is a compiler of the target's, which could not load our macros.
[ -z "${step_CLIPPY_ARGS+set}$step_RUSTC_WORKSPACE_WRAPPER" ] || use_own "$@"
# A cache such as sccache skips the calls that macros are built from, and must never keep what a lent compiler made.
read -r parent <"/proc/$PPID/comm"
[ "$parent" != lent-cargo ] && [ ! "/proc/$PPID/exe" -ef "$loader" ] || parent=cargo
case $parent in
  cargo | build-script-*) ;;
  *)
    [ -z "$step_RUSTC_WRAPPER" ] || note 'not lent rust: RUSTC_WRAPPER stands between cargo and rustc'
    use_own "$@"
    ;;
esac

without_host() {
  while IFS= read -r line; do
    case $line in 'host: '*) ;; *) echo "$line" ;; esac
  done
}

lent_version() {
  if run_lent rustc "--target=$1" --print=cfg >/dev/null; then
    run_lent rustc -vV
  # A distribution may have a name of its own for its target.
  elif run_lent rustc -vV >/dev/null; then
    echo "a rustc that does not know $1"
  else
    echo 'a rustc that does not start'
  fi
}

links_with_lld() (
  export set_RUSTC_BOOTSTRAP=1
  case $("$@" -Z unstable-options --print=target-spec-json) in *'"linker-flavor": "gnu-lld-cc"'*) ;; *) false ;; esac
)

describe() {
  local rustc="${program%/*}/rustc"
  version=$(run_own "$rustc" -vV)
  triple=${version#*host: }
  triple=${triple%%"$newline"*}
  same_version "$(echo "$version" | without_host)" "$(lent_version "$triple" | without_host)" || return
  assign sysroot "$(run_own "$rustc" --print sysroot)"
  assign triple "$triple"
  assign version "$version"
  # The Rust project's compiler for amd64 links with lld for every target that has glibc. Its others do not.
  if links_with_lld run_lent rustc "--target=$triple" && ! links_with_lld run_own "$rustc"; then assign avoids_lld 1; fi
  note 'lent rust'
}

# Becomes the lent program, compiling for the target with the macros that it can load.
for_target() {
  local argument previous='' target="--target=$triple" own_sysroot="--sysroot=$sysroot"
  local made_for="$triple" linker="${avoids_lld:+-Clinker=$kit/bin/as-gcc}"
  for argument; do
    shift
    case $previous:$argument in
      --target:* | *:--target=*) target='' made_for=${argument#--target=} ;;
      -C:linker[=-]* | *:-Clinker[=-]*) linker= ;;
      *:--sysroot | *:--sysroot=*) own_sysroot= ;;
      -L:dependency=*) set -- "$@" "dependency=$store${argument#*=}/.lent" -L ;;
      --extern:*=*.so) twin_of "${argument#*=}" && [ -f "$twin" ] && argument=${argument%%=*}=$twin ;;
    esac
    set -- "$@" "$argument"
    previous=$argument
  done
  case $made_for in *-linux-gnu*) ;; *) linker= ;; esac
  export set_LENT_RUSTLIB="$sysroot/lib/rustlib/$triple"
  use_lent "$called" "$@" ${target:+"$target"} ${own_sysroot:+"$own_sysroot"} ${linker:+"$linker"}
}

# Exits. cargo starts the next crate as soon as rustc prints that it may, so the output is not held back.
compile_crate() {
  (for_target "$@") && exit
  may_load_macros "$@" || hand_over "$@"
  fail_in_doubt "the image's own $called cannot check this failure, since it cannot load macros built for the build platform"
}

remember describe
[ -n "$version" ] || hand_over "$@"

# A build script tries something out, or asks a question.
if [ "$parent" != cargo ]; then
  case " $* " in *' - '*) keep_input ;; *' --crate-'* | *' --emit'*) ;; *) use_own "$@" ;; esac
  compile for_target "$@"
fi

# cargo names its files by this text. With a line of ours in it, an emulated cargo never takes them for its own.
if [ "$*" = -vV ]; then
  printf '%s\nlent: %s\n' "$version" "${store:-kept}"
  exit
fi

previous='' crate='' kind='' suffix='' out='' is_final=''
for argument; do
  case $previous:$argument in
    --crate-name:*) crate=$argument ;;
    --crate-type:lib | --crate-type:rlib | --crate-type:proc-macro) kind=$argument ;;
    -C:extra-filename=*) suffix=${argument#*=} ;;
    --out-dir:*) out=$argument ;;
    *:--emit=*link*) ;;
    # With --target, cargo compiles what macros need separately. A check makes nothing to load.
    *:--target | *:--emit=*) is_final=1 ;;
    *:--print*) for_target "$@" ;;
  esac
  previous=$argument
done

[ "$called" = rustc ] && [ -n "$kind" ] && [ -n "$suffix" ] && [ -z "$is_final" ] || compile_crate "$@"
if [ "$kind" != proc-macro ]; then
  record "$out/lib$crate$suffix.rlib" "$@"
  compile_crate "$@"
fi

mkdir -p "$store$out/.lent"
if messages=$(for_builder "link,dep-info=$out/$crate$suffix.d" "$@" 2>&1); then
  # cargo only looks at its date.
  : >"$out/lib$crate$suffix.so"
  exit
fi
# If it does not compile for the target either, the fault may be its own.
(for_target "$@") 2>/dev/null || compile_crate "$@"
echo "$messages" >&2
fail_in_doubt "the macro $crate cannot be built for the build platform"
