# Stands in for the tools that go starts. It tells them what to compile for, so the build platform's do the same work.
case $program in */pkg/tool/*) [ -n "$step_GOARCH" ] || use_own "$@" ;; *) use_own "$@" ;; esac

compare() {
  same_version "$(run_own "$program" -V=full)" "$(run_lent "$called" -V=full)" && assign same 1 && note 'lent go'
}

lent_tool() {
  use_lent "$called" "$@"
}

remember compare
[ -n "$same" ] || hand_over "$@"
compile lent_tool "$@"
