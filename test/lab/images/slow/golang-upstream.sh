# The Go project's own release, which it also publishes as a module, where Docker Hub's image has it.
GO_RELEASE=1.26.8
TAGS=("library/golang:$GO_RELEASE")
PLATFORMS=(amd64 arm64)
LAYERS=(debian compilers)
CONFIG='{"Cmd":["bash"],"WorkingDir":"/go","Env":["PATH=/go/bin:/usr/local/go/bin:/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin","GOPATH=/go","GOTOOLCHAIN=local","GOLANG_VERSION='$GO_RELEASE'"]}'

fill() {
  local go=$2/usr/local/go module file
  module=$(cd "$2" && go_tool mod download -json "golang.org/toolchain@v0.0.1-go$GO_RELEASE.linux-$1" |
    node -p 'JSON.parse(fs.readFileSync(0)).Dir')
  mkdir -p "$2/usr/local"
  cp -r --no-preserve=mode "$module" "$go"
  # A module has no executable bits, and no other module inside it.
  chmod -R +x "$go"/{bin,pkg/tool}
  find "$go" -name _go.mod | while read -r file; do mv "$file" "${file%_go.mod}go.mod"; done
  install -d -m 1777 "$2"/go{,/bin,/src}
}
