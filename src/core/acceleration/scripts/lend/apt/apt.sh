# Stands in for apt and apt-get, which are told the target's architecture.
[ "$program" -ef "/usr/bin/$called" ] && [ -z "$step_APT_CONFIG" ] || use_own "$@"

# The line ends with the architecture.
version() {
  local line
  line=$(first_line "$@" --version)
  echo "${line% (*}"
}

compare() {
  same_version "$(version run_own "$program")" "$(version run_lent "$called")" &&
    run_own /usr/bin/apt-config shell architecture APT::Architecture
}

lent_apt() {
  use_lent "$called" -o "APT::Architecture=$architecture" "$@"
}

for argument; do
  case $argument in
    update | install | reinstall | upgrade | dist-upgrade | full-upgrade | build-dep | remove | purge | autoremove | autopurge)
      remember compare
      [ -z "$architecture" ] || install lent_apt "$@"
      break
      ;;
  esac
done
use_own "$@"
