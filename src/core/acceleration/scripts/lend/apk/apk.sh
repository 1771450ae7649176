# Stands in for apk, which reads the architecture from the root that it works in.
[ -s /etc/apk/arch ] || use_own "$@"

# The line ends with the architecture.
version() {
  local line
  line=$(first_line "$@" --version)
  echo "${line%, compiled for*}"
}

compare() {
  same_version "$(version run_own "$program")" "$(version run_lent apk)" && assign same 1
}

lent_apk() {
  use_lent apk "$@"
}

changes_packages=
for argument; do
  case $argument in
    # In another root, apk may fall back on the architecture that it was compiled for.
    -p* | --root* | --initdb | --print-arch) use_own "$@" ;;
    add | del | fix | update | upgrade) changes_packages=1 ;;
  esac
done
[ -z "$changes_packages" ] || remember compare
[ -n "$same" ] || use_own "$@"
install lent_apk "$@"
