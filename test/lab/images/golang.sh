TAGS=(library/golang:{latest,1,1.24})
PLATFORMS=(amd64 arm64)
CONFIG='{"Cmd":["bash"],"WorkingDir":"/go","Env":["PATH=/go/bin:/usr/local/go/bin:/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin","GOPATH=/go","GOTOOLCHAIN=local","GOLANG_VERSION=1.24"]}'

fill() {
  extract_debian "$1" "$2" golang-1.24-go gcc libc6-dev
  ln -s ../lib/go-1.24 "$2/usr/local/go"
  mkdir -p -m 1777 "$2"/go/{bin,src}
}
