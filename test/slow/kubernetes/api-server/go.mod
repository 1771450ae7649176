module api-server

go 1.24

require (
	github.com/moby/spdystream v0.5.1
	k8s.io/api v0.37.0
	k8s.io/apimachinery v0.37.0
)
