# Stands before the target's go on the PATH. GOFLAGS is set only here, since Makefiles have a variable of that name.
rest=$PATH:$installed:
own=
while [ -z "$own" ] && [ -n "$rest" ]; do
  folder=${rest%%:*} rest=${rest#*:}
  [ ! -f "$folder/go" ] || [ "$folder/go" -ef "$0" ] || own=$folder/go
done
[ -n "$own" ] || { echo 'go: not found' >&2 && exit 127; }

case $1 in
  build | install | run | test | generate | vet | tool | -C*)
    flags=${GOFLAGS:-$("$own" env GOFLAGS 2>/dev/null)}
    case $flags in *-toolexec*) ;; *) export GOFLAGS="${flags:+$flags }-toolexec=$kit/toolexec" ;; esac
    ;;
esac
exec "$own" "$@"
