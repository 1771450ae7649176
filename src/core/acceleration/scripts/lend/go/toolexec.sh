# go starts each of its tools through this. It tells them what to compile for, so the build platform's do the same work.
own=$1 tool=${1##*/}
shift
lent=$kit/libexec/$tool
case $own in */pkg/tool/*) [ -f "$lent" ] || exec "$own" "$@" ;; *) exec "$own" "$@" ;; esac
launcher=
[ ! -f "$lent.dynamic" ] || launcher=$kit/lib:exec

compare() {
  if same_version "$("$own" -V=full)" "$($launcher "$lent" -V=full)"; then echo same=1; else echo same=; fi
}

# Once for each run of go, since go.mod may send the next one to another toolchain.
remember "$PPID-$tool" "$own" compare
[ -z "$same" ] || exec $launcher "$lent" "$@"
exec "$own" "$@"
