choose compare as --version
[ -n "$same" ] || exec "$own" "$@"
exec "$kit/lib:exec" "$kit/libexec/as" "$@"
