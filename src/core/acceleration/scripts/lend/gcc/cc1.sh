# Stands in for gcc's compilers of C and C++.

# The version names the target too. A cross compiler has other folders for headers built in, so it is told the image's.
describe() {
  set -- -version -quiet -o /dev/null /dev/null
  same_version "$(first_line run_own "$program" "$@")" "$(first_line run_lent "$called" "$@")" || return
  export unset_CPATH=1 unset_C_INCLUDE_PATH=1 unset_CPLUS_INCLUDE_PATH=1
  run_own "$program" -E -v -quiet -imultiarch "$multiarch" /dev/null 2>&1 | {
    while IFS= read -r line; do
      case $line in ' /'*) folders=${folders:+$folders:}${line# } ;; esac
    done
    assign headers "$folders"
  }
  note 'lent gcc'
}

# A precompiled header fits only the very program that made it. So meeting one is an error, which the image's own takes over.
lent_compiler() {
  if [ -z "$has_no_headers" ]; then
    export set_C_INCLUDE_PATH="${step_C_INCLUDE_PATH:+$step_C_INCLUDE_PATH:}$headers"
    export set_CPLUS_INCLUDE_PATH="${step_CPLUS_INCLUDE_PATH:+$step_CPLUS_INCLUDE_PATH:}$headers"
  fi
  use_lent "$called" "$@" -Werror=invalid-pch
}

previous='' multiarch='' reads_input=''
for argument; do
  case $previous:$argument in
    -imultiarch:*) multiarch=$argument ;;
    -o:* | -MF:* | -imultilib:.) ;;
    *:- | *:/dev/stdin) reads_input=1 ;;
    *:-nostdinc) has_no_headers=1 ;;
    # These load the target's code: a plugin, or the C library's converters.
    *:-fplugin* | *:-f*-charset=*) hand_over "$@" ;;
    # These change which folders are built in, or print them.
    *:-nostdinc++ | *:-isysroot* | *:--sysroot* | -imultilib:* | *:-iprefix | *:-stdlib=* | *:-lang-objc* | *:-v) hand_over "$@" ;;
    # These save the compiler's own state, for it alone to read.
    *:--output-pch* | *:-fmodule*) hand_over "$@" ;;
    # These name a pipe, which can be read only once.
    *:/dev/fd/* | *:/proc/*) hand_over "$@" ;;
  esac
  previous=$argument
done

# Debian's driver always names it.
[ -n "$multiarch" ] || hand_over "$@"
remember describe
[ -n "$headers" ] || hand_over "$@"

# cgo learns what each C name is from the errors in a file that is meant to fail, and checks that it got them all.
case $* in
  */cgo-gcc-input-*)
    holding_output lent_compiler "$@" && exit
    [ $? = 1 ] || hand_over "$@"
    flush "$tmp/$$.err" >&2
    exit 1
    ;;
esac

[ -z "$reads_input" ] || keep_input
compile lent_compiler "$@"
