# Programs that Debian does not ship, or ships too old. Each function fills the directory it is given.

BUILDKIT_VERSION=v0.35.1
BUILDX_VERSION=v0.39.1
NODE_VERSIONS=(20.20.2 24.24.0)

make_buildkit() {
  go_build "$1" github.com/moby/buildkit "$BUILDKIT_VERSION" cmd/buildkitd cmd/buildctl
}

make_buildx() {
  go_build "$1" github.com/docker/buildx "$BUILDX_VERSION" cmd/buildx
}

# Debian's, but apart from the root, which takes minutes to make anew.
make_cosign() {
  unpack_debs "$1" "cosign:$(dpkg --print-architecture)"
}

make_installer() {
  (cd "$LAB_SOURCE/installer" && go_tool build -trimpath -o "$1/binfmt" .)
}

make_node() {
  local version
  for version in "${NODE_VERSIONS[@]}"; do
    unpack_npm "node-linux-$(node -p process.arch)@$version" "$1/${version%%.*}"
  done
  unpack_npm npm@10 "$1/npm"
}

# `go install MODULE@VERSION` refuses modules with exclude directives, so build inside the downloaded module.
go_build() {
  local out=$1 module=$2 version=$3 source
  shift 3
  source=$(cd "$out" && go_tool mod download -json "$module@$version" | node -p 'JSON.parse(fs.readFileSync(0)).Dir')
  cp -r --no-preserve=mode "$source" "$out/source"
  (cd "$out/source" && go_tool build -mod=mod -trimpath -gcflags=all=-dwarf=false -o "$out/" \
    -ldflags "-s -w -X $module/version.Version=$version" "${@/#/./}")
  rm -rf "$out/source"
}

# With its default GOGC, the compiler spends much of its time collecting garbage.
go_tool() {
  CGO_ENABLED=0 GOGC=400 GOTOOLCHAIN=auto go "$@"
}

unpack_npm() {
  local package=$1 out=$2 archive
  mkdir -p "$out"
  archive=$(cd "$out" && npm pack --silent "$package")
  tar -xzf "$out/$archive" -C "$out" --strip-components=1 --no-same-owner
  rm "$out/$archive"
}
