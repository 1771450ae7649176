# Stands in for uv where it installs. It asks the target's Python which packages fit, and has that Python build them.
case $1:$2 in sync:* | pip:install | pip:sync) ;; *) use_own "$@" ;; esac

# The line may go on with the build's target.
version() {
  local word number rest
  "$@" --version | { read -r word number rest && echo "$word $number"; }
}

compare() {
  same_version "$(version run_own "$program")" "$(version run_lent uv)" && assign same 1
}

# uv chooses the Pythons that it downloads, and among those it has, by its own processor.
lent_uv() {
  use_lent uv --no-python-downloads "$@"
}

for python in "${step_UV_PYTHON_INSTALL_DIR:-${step_XDG_DATA_HOME:-${step_HOME:-/root}/.local/share}/uv/python}"/*; do
  [ -d "$python" ] || continue
  note 'not lent uv: it manages a Python of its own'
  use_own "$@"
done
remember compare
[ -n "$same" ] || use_own "$@"
install lent_uv "$@"
