# Stands in for the linker, where gcc has started it and so has named the folders to search.
[ -n "$step_COLLECT_GCC" ] && [ "$program" -ef "/usr/bin/$triplet-ld.bfd" ] || hand_over "$@"
case $step_COLLECT_GCC_OPTIONS in *"'-flto"*) hand_over "$@" ;; esac

compare() {
  [ "$(run_own "$program" --version)" != "$(run_lent ld --version)" ] || assign same 1
}

# A cross linker looks for indirect libraries in fewer places and only warns of that, so a warning counts as a failure.
lent_linker() {
  for argument; do
    shift
    case $argument in */liblto_plugin.so) argument=$kit/lib/liblto_plugin.so ;; esac
    set -- "$@" "$argument"
  done
  run_lent ld "$@" && [ ! -s "$tmp/$$.err" ]
}

for argument; do
  case $argument in --version | -v | -V | --help | --verbose | /dev/stdin | /dev/fd/*) hand_over "$@" ;; esac
done

remember compare
[ -n "$same" ] || hand_over "$@"
compile lent_linker "$@"
