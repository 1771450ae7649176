# Keeps our mounts out of a search of the root, which would meet the build platform's libraries there.
count=0 sees_mounts='' has_start=''
for argument; do
  case $argument in
    -H | -L | -P | -O[0-9]) [ -z "$has_start" ] || break ;;
    -* | '!' | '(') break ;;
    *) has_start=1 && if [ "$argument" -ef / ] || [ "$argument" -ef /dev ]; then sees_mounts=1; fi ;;
  esac
  count=$((count + 1))
done
[ -n "$sees_mounts" ] || { [ -z "$has_start" ] && [ . -ef / ]; } || use_own "$@"

# The places to start from go round to the end, then our test, then the step's own expression in brackets.
rest=$(($# - count))
while [ $((count -= 1)) -ge 0 ]; do set -- "$@" "$1" && shift; done
set -- "$@" ! -path '*/.lent' ! -path '*/.lent/*'
[ "$rest" != 0 ] || use_own "$@"
set -- "$@" '('
while [ $((rest -= 1)) -ge 0 ]; do set -- "$@" "$1" && shift; done
use_own "$@" ')'
