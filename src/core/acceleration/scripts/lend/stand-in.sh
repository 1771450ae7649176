# The start of every stand-in. The tracer runs one in the place of a program, with that program's arguments and:
#   program, argv0   the program's path, and the name that it was called by
#   identity         a text that changes when the step replaces the program
#   has_input        set if the step has given it something to read
#   step_NAME        each of the step's variables. Export set_NAME or unset_NAME to change one for the program.
# Only the shell's builtins are quick here: all other commands are emulated.
tracer=/dev/.lent/tracer
tmp=/dev/.lent/tmp
called=${0##*/}
newline='
'

# Leaves the call to the image's own program.
use_own() {
  exec "$tracer" own "$program" "$argv0" "$@"
}

# The same, for a call that a lent program has failed or cannot take. If this fails, so would the build without us.
hand_over() {
  exec "$tracer" again "$program" "$argv0" "$@"
}

# Runs a program of the image, which no stand-in takes the place of.
run_own() {
  "$tracer" own "$1" "$@"
}

# Becomes a lent program.
# usage: use_lent NAME ARGUMENT...
use_lent() {
  local file="$kit/libexec/$1"
  shift
  [ ! -e "$file.static" ] || exec "$tracer" native "$file" "$argv0" "$@"
  exec "$tracer" native "$kit/lib:exec" "$kit/lib:exec" ${can_set_argv0:+--argv0 "$argv0"} "$file" "$@"
}

run_lent() {
  (use_lent "$@")
}

# The tracer prints the notes, each once, when the step ends.
note() {
  local line
  { while IFS= read -r line; do [ "$line" != "multiarch-build: $*" ] || return 0; done <"$tmp/notes"; } 2>/dev/null
  echo "multiarch-build: $*" 2>/dev/null >>"$tmp/notes"
}

# For a failure that the image's own program cannot be asked about. The step fails even if it ignores this one.
fail_in_doubt() {
  echo "multiarch-build: lending failed: $*" 2>/dev/null >>"$tmp/doubts"
  exit 1
}

# Succeeds if the version of the image's own program is that of the lent one.
same_version() {
  [ -z "$1" ] || [ "$1" != "$2" ] || return 0
  note "not lent $name: the step has ${1%%"$newline"*}, and the build platform ${2%%"$newline"*}"
  return 1
}

# Prints an assignment for `remember`.
assign() {
  local rest="$2" quoted=
  while case $rest in *\'*) ;; *) false ;; esac do
    quoted="$quoted${rest%%\'*}'\\''" rest=${rest#*\'}
  done
  printf "%s='%s'\n" "$1" "$quoted$rest"
}

# Sets the variables that COMMAND assigns. It runs once for each version of the program.
remember() {
  local memo="$tmp/$name-$called-$identity" writer answer
  if { read -r writer <"$memo"; } 2>/dev/null; then
    . "$memo.$writer"
  else
    answer=$("$@" </dev/null 2>/dev/null)
    eval "$answer"
    # Programs run side by side, so the memo names an answer only when that is whole.
    { printf '%s\n' "$answer" >"$memo.$$" && echo $$ >>"$memo"; } 2>/dev/null
  fi
}

first_line() {
  local text
  text=$("$@" 2>&1)
  echo "${text%%"$newline"*}"
}

copy() {
  (argv0='cat' && use_lent cat "$@") || fail_in_doubt "what $called reads or prints could not be passed on"
}

# Writes out a file of $tmp, and frees its memory.
flush() {
  [ ! -s "$1" ] || { copy "$1" && : >"$1"; }
}

# Lets `compile` read standard input twice.
keep_input() {
  input=$tmp/$$.in
  copy >"$input"
}

# Runs a command, and passes on what it printed only if it succeeds.
holding_output() {
  if [ /proc/self/fd/1 -ef /proc/self/fd/2 ]; then
    ("$@") >"$tmp/$$.err" 2>&1 || return
  else
    ("$@") >"$tmp/$$.out" 2>"$tmp/$$.err" || return
    flush "$tmp/$$.out"
  fi
  flush "$tmp/$$.err" >&2
}

# Whether a descriptor leads to the build's log, and so to nothing that the step can keep. enter.sh has the log as 9.
is_log() {
  local log
  for log in 1 2 9; do [ ! "/proc/self/fd/$1" -ef "/proc/1/fd/$log" ] || return 0; done
  return 1
}

# Runs a lent compiler and exits. If it fails, the image's own has the last word.
# usage: compile FUNCTION ARGUMENT...
compile() {
  local compiler="$1"
  shift
  [ -z "$input" ] || exec <"$input"
  if holding_output "$compiler" "$@"; then
    [ -z "$input" ] || : >"$input"
    exit 0
  fi
  [ -z "$input" ] || exec <"$input"
  hand_over "$@"
}

# Runs a lent installer and exits. If it fails, the image's own goes over the same work. That one starts from what the
# first has left, so its failure does not show that the build would fail without us.
# usage: install FUNCTION ARGUMENT...
install() {
  local installer="$1"
  shift
  note "lent $name"
  # One with input gets no second try, and its caller may wait for an answer before it writes more, as uv does.
  if [ -n "$has_input" ] || { is_log 1 && is_log 2; }; then
    ("$installer" "$@") && exit
  else
    holding_output "$installer" "$@" && exit
  fi
  [ -z "$has_input" ] || fail_in_doubt "the lent $name failed, and its input cannot be read again"
  note "not lent $name: the lent one failed, so the image's own ran"
  use_own "$@"
}

# A preloaded library is the target's, so a lent program goes without. That changes nothing if it only makes things faster.
has_harmless_preloads() {
  local library IFS=': '
  for library in $step_LD_PRELOAD; do
    case $library in *malloc* | *eatmydata*) ;; *) return 1 ;; esac
  done
}

if [ "$called" != find ] && ! has_harmless_preloads; then
  note "not lent $name: the step preloads a library that may change what programs do"
  use_own "$@"
fi
