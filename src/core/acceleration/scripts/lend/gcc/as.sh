# Stands in for the assembler, where gcc has started it.
[ -n "$step_COLLECT_GCC" ] && [ "$program" -ef "/usr/bin/$triplet-as" ] || hand_over "$@"

compare() {
  [ "$(run_own "$program" --version)" != "$(run_lent as --version)" ] || assign same 1
}

lent_assembler() {
  use_lent as "$@"
}

previous='' has_file=''
for argument; do
  case $argument in --version | -version | --help | --target-help) hand_over "$@" ;; esac
  [ "$previous" = -o ] || [ ! -f "$argument" ] || has_file=1
  previous=$argument
done

remember compare
[ -n "$same" ] || hand_over "$@"
[ -n "$has_file" ] || keep_input
compile lent_assembler "$@"
