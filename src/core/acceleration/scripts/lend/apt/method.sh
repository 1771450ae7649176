# Stands in for the methods that apt starts to download, check and decompress. A lent apt gets those of its own version.
[ "$program" -ef "/usr/lib/apt/methods/$called" ] && [ "/proc/$PPID/exe" -ef "$loader" ] || use_own "$@"
use_lent "$called" "$@"
