TAGS=(library/golang:{latest,1,1.24,1.24-trixie})
PLATFORMS=("${TOOLCHAIN_PLATFORMS[@]}")
LAYERS=(debian compilers go)
CONFIG='{"Cmd":["bash"],"WorkingDir":"/go","Env":["PATH=/go/bin:/usr/local/go/bin:/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin","GOPATH=/go","GOTOOLCHAIN=local","GOLANG_VERSION=1.24"]}'
