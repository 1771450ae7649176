# Stands in for cargo where it builds or downloads. It asks rustc which machine it is on, and rustc names the target.

# cargo keeps that answer in the target folder, where it would outlast the loan that it tells of.
export set_CARGO_CACHE_RUSTC_INFO=0
# rustup's proxy starts the real program, which brings us here again.
[ ! "$program" -ef "${program%/*}/rustup" ] || use_own "$@"
case $1 in build | fetch | install) ;; *) use_own "$@" ;; esac

compare() {
  [ -e "$kit/libexec/lent-cargo" ] || return
  version=$(run_own "$program" --version)
  # Before 1.67, cargo does not heed CARGO.
  case $version in *' 1.'[0-5][0-9].* | *' 1.6'[0-6].*) return ;; esac
  same_version "$version" "$(run_lent lent-cargo --version)" && assign same 1
}

# cargo tells build scripts its own path, which it must not take from the kit.
lent_cargo() {
  export set_CARGO="${step_CARGO:-$program}"
  use_lent lent-cargo "$@"
}

remember compare
[ -n "$same" ] || use_own "$@"
install lent_cargo "$@"
