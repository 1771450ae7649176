# A lent go starts its tools through this. It seeks them in the build platform's folder, which the image's GOROOT lacks.
case $1 in */pkg/tool/*) ;; *) exec "$@" ;; esac
tool=${1##*/}
shift
[ ! -e "$kit/libexec/$tool.static" ] || exec "$kit/libexec/$tool" "$@"
[ ! -e "$kit/libexec/$tool" ] || exec "$kit/lib:exec" "$kit/libexec/$tool" "$@"
exec "$GOROOT"/pkg/tool/*/"$tool" "$@"
