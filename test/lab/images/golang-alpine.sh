TAGS=(library/golang:{alpine,1-alpine,1.24-alpine,1.24.4-alpine})
PLATFORMS=("${TOOLCHAIN_PLATFORMS[@]}")
LAYERS=(alpine go)
CONFIG='{"Cmd":["sh"],"WorkingDir":"/go","Env":["PATH=/go/bin:/usr/local/go/bin:/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin","GOPATH=/go","GOTOOLCHAIN=local","GOLANG_VERSION=1.24"]}'
