# Stands in for go where it builds or downloads. Its other commands tell which machine they are on, or start programs.
case $1:$2 in build:* | mod:download | mod:tidy | mod:vendor) ;; *) use_own "$@" ;; esac

# To a lent go the target is a foreign machine, with other defaults. So it is given the settings of the image's own.
# GOVERSION is that of the toolchain which go.mod asks for.
describe() {
  set -- GOVERSION GOROOT GOFLAGS GOOS GOARCH GO386 GOAMD64 GOARM GOARM64 GOMIPS64 GOPPC64 GORISCV64 CGO_ENABLED CC CXX
  run_own "$program" env "$@" | for setting; do
    IFS= read -r value || break
    [ -z "$value" ] || echo "$setting=$value"
  done
}

# Each setting goes only to the lent program, so this runs in a subshell.
lent_go() {
  local setting IFS="$newline"
  set -f
  for setting in $settings; do export "set_$setting"; done
  export set_GOFLAGS="-toolexec=$kit/bin/toolexec $set_GOFLAGS" set_GOTOOLCHAIN=local
  use_lent go "$@"
}

settings=$(describe 2>/dev/null </dev/null)
# The first two choose another go.mod. The others show how the tools are started, or change it.
case " $* $settings " in
  *[=\ -]-C[=\ ]* | *-modfile* | *[=\ -]-[xn][$newline\ ]* | *\ -json* | *-toolexec* | *-compiler*) use_own "$@" ;;
esac
version=${settings%%"$newline"*}
same_version "${version#GOVERSION=}" "$(lent_go env GOVERSION 2>/dev/null)" || use_own "$@"
note 'lent go'
compile lent_go "$@"
