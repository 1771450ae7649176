# Stands in for Python where it is to run an installer, or to compile byte code. Whatever that starts runs on the target.

# Sets `options` to the number of the interpreter's own arguments, and succeeds if what follows them is worth lending.
is_installer() {
  options=0
  while :; do
    case $1 in
      -[BEIOsu] | -OO | -W?*) options=$((options + 1)) && shift ;;
      -W) options=$((options + 2)) && shift 2 ;;
      *) break ;;
    esac
  done
  case $1:$2 in
    -m:compileall | -m:ensurepip) return 0 ;;
    # So ensurepip starts pip.
    -c:*'runpy.run_module("pip"'*) return 0 ;;
    -m:pip | -m:poetry) ;;
    -*) return 1 ;;
    *)
      case ${1##*/} in
        # The second is uv's.
        get-pip.py | pip_compileall.py) return 0 ;;
        pip | pip3 | pip3.* | __pip-runner__.py | poetry) [ -f "$1" ] || return ;;
        *) return 1 ;;
      esac
      ;;
  esac
  for argument; do
    case $argument in run | --help | -h) return 1 ;; install | download | wheel | uninstall | sync) return 0 ;; esac
  done
  return 1
}

compare() {
  # Another build of the same version may have other paths and modules built in. A virtual environment may hold a copy.
  if [ ! "$program" -ef "$python" ] && ! cmp -s "$program" "$python"; then
    note "not lent python: the step's Python is not $python"
    return
  fi
  set -- -I -S -B "$kit/scripts/python/as_target.py"
  same_version "$(run_own "$program" "$@" version)" "$(run_lent python "$@" version)" &&
    assign facts "$(run_own "$program" "$@" facts)"
}

# Called by the target's name, Python finds the target's library and virtual environment by itself.
lent_python() {
  local rest=$(($# - options))
  while [ $((options -= 1)) -ge 0 ]; do set -- "$@" "$1" && shift; done
  set -- "$@" -S "$kit/scripts/python/as_target.py" run "$facts" "$kit/modules"
  while [ $((rest -= 1)) -ge 0 ]; do set -- "$@" "$1" && shift; done
  use_lent python "$@"
}

is_installer "$@" || use_own "$@"
remember compare
[ -n "$facts" ] || use_own "$@"
install lent_python "$@"
