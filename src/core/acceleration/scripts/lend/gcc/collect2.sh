# On Linux collect2 only starts the linker, unless an -f option asks for another one or for link-time optimization.
choose compare ld --version
for argument; do
  case $argument in -f* | --version | -v | --help | --verbose) same= ;; esac
done
case $COLLECT_GCC_OPTIONS in *"'-B"*) same= ;; esac

link() {
  for argument; do
    shift
    case $argument in */liblto_plugin.so) argument=$kit/lib/liblto_plugin.so ;; esac
    set -- "$@" "$argument"
  done
  "$kit/lib:exec" "$kit/libexec/ld" "$@"
}

# A cross linker looks for indirect libraries in fewer places, so the target's own has the last word on a failure.
if [ -n "$same" ] && messages=$(link "$@" 2>&1 >&3); then
  [ -z "$messages" ] || echo "$messages" >&2
  exit 0
fi 3>&1
exec "$own" "$@"
