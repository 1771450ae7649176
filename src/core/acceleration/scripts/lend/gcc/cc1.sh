# A cross compiler has other folders for headers built in, so it is told those of the target's own.
describe() {
  compare "$program" -version -quiet -o /dev/null /dev/null
  unset CPATH C_INCLUDE_PATH CPLUS_INCLUDE_PATH
  "$(own_program "$program")" -E -v -quiet -imultiarch "$("${COLLECT_GCC:-gcc}" -print-multiarch)" /dev/null 2>&1 |
    while IFS= read -r line; do
      case $line in ' /'*) echo "headers=\${headers:+\$headers:}'${line# }'" ;; esac
    done
}

headers=
choose describe
for argument; do
  case $argument in
    -nostdinc) headers= ;;
    # A plugin is the target's code, and the others change which folders are built in.
    -fplugin* | -nostdinc++ | -isysroot* | --sysroot* | -imultilib | -iprefix | -stdlib=* | -lang-objc*) same= ;;
  esac
done
[ -n "$same" ] || exec "$own" "$@"

if [ -n "$headers" ]; then
  export C_INCLUDE_PATH="${C_INCLUDE_PATH:+$C_INCLUDE_PATH:}$headers"
  export CPLUS_INCLUDE_PATH="${CPLUS_INCLUDE_PATH:+$CPLUS_INCLUDE_PATH:}$headers"
fi
exec "$kit/lib:exec" "$kit/libexec/$program" "$@"
