# cargo names its files by this text. With a line of ours in it, an emulated cargo never takes them for its own.
if [ "$*" = -vV ]; then
  printf '%s\nlent: %s\n' "$version" "${store:-kept}"
  exit
fi

previous= crate= kind= suffix= out= is_final=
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

# Without a suffix it is a build script that tries something out.
[ -n "$kind" ] && [ -n "$suffix" ] && [ -z "$is_final" ] || for_target "$@"
if [ "$kind" != proc-macro ]; then
  record "$out/lib$crate$suffix.rlib" "$@"
  for_target "$@"
fi

mkdir -p "$store$out/.lent"
if messages=$(for_builder "link,dep-info=$out/$crate$suffix.d" "$@" 2>&1); then
  # cargo only looks at its date.
  : >"$out/lib$crate$suffix.so"
  exit
fi
# If it does not compile for the target either, the fault is its own.
(for_target "$@") || exit
echo "$messages" >&2
note "lending failed: the macro $crate cannot be built for the build platform"
exit 1
