# The start of every script in a kit. Only the shell's builtins are quick here: all other commands are emulated.
tmp=/dev/.lent/tmp
newline='
'

note() {
  echo "multiarch-build: $*" 2>/dev/null >>"$tmp/notes"
}

# Succeeds if the lent program's version is that of the target's own.
same_version() {
  if [ -n "$1" ] && [ "$1" = "$2" ]; then
    note "lent $name"
  else
    note "not lent $name: the step has ${1%%"$newline"*}, and the build platform ${2%%"$newline"*}"
    return 1
  fi
}

# Sets the variables that COMMAND prints. It runs again only if WITNESS has changed since.
# usage: remember KEY WITNESS COMMAND...
remember() {
  local memo=$tmp/$name-$1 witness=$2
  shift 2
  if [ ! -f "$memo" ] || [ "$witness" -nt "$memo" ]; then
    # Renamed into place, since compilers run side by side.
    local answer="$("$@" </dev/null)"
    eval "$answer"
    { echo "$answer" >"$memo.$$" && mv -f "$memo.$$" "$memo"; } 2>/dev/null
  else
    . "$memo"
  fi
}

