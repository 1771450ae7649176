# Stands in for a program that does the same on any processor, so its exit code needs no second opinion.

# dpkg's programs end the line with their architecture.
version() {
  local line
  line=$(first_line "$@" --version)
  case $called in dpkg*) echo "${line% (*}" ;; *) echo "$line" ;; esac
}

compare() {
  # apt only borrows these along the way, so they are not what its notes are about.
  [ "$name" = tar ] || note() { :; }
  same_version "$(version run_own "$program")" "$(version run_lent "$called")" && assign same 1 && note "lent $name"
}

# How much memory a compressor may use depends on the processor, and decides what it writes.
case $called in
  gzip | bzip2 | xz | zstd)
    case $1 in --decompress | -d | -d[cfkq]* | -[cfkq]d) ;; *) use_own "$@" ;; esac
    ;;
esac
remember compare
[ -n "$same" ] || use_own "$@"
use_lent "$called" "$@"
