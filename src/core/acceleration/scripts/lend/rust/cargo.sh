# cargo keeps rustc's answer to -vV in the target folder, where it would outlast the loan that it tells of.
export set_CARGO_CACHE_RUSTC_INFO=0
use_own "$@"
