# The target's gcc stays the driver, and finds these scripts in place of the programs that it starts.
program=${0##*/}
# The time goes into the compiler proper, so the report is about that alone.
case $program in cc1*) ;; *) note() { :; } ;; esac

own_program() {
  (unset COMPILER_PATH && command -v "$("${COLLECT_GCC:-gcc}" "-print-prog-name=$1")")
}

first_line() {
  local text="$("$@" 2>&1)"
  echo "${text%%"$newline"*}"
}

# Sets `own` and `same`. A step may install or upgrade its compiler, so dpkg's database is the witness.
choose() {
  remember "${COLLECT_GCC##*/}-${#COLLECT_GCC}-$program" /var/lib/dpkg/status "$@"
}

# usage: compare PROGRAM VERSION_OPTION...
compare() {
  local tool=$1
  shift
  echo "own='$(own_program "$program")' same="
  same_version "$(first_line "$(own_program "$tool")" "$@")" "$(first_line "$kit/lib:exec" "$kit/libexec/$tool" "$@")" &&
    echo same=1
}

