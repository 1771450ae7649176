# The compiler runs on the builder's own platform and cross-compiles, so nothing is emulated.
FROM --platform=$BUILDPLATFORM golang:1 AS build
WORKDIR /src
COPY go.* ./
RUN go mod download
COPY . .
# Leave these without defaults: a default would replace the platform that is being built.
ARG TARGETOS TARGETARCH TARGETVARIANT
RUN --mount=type=cache,id=go-build-$TARGETARCH$TARGETVARIANT,target=/root/.cache/go-build \
    case $TARGETARCH in \
      arm) export GOARM=${TARGETVARIANT#v} ;; \
      amd64) export GOAMD64=$TARGETVARIANT ;; \
    esac \
 && CGO_ENABLED=0 GOOS=$TARGETOS GOARCH=$TARGETARCH \
    go build -trimpath -tags timetzdata -ldflags '-s -w' -o /out/app __PACKAGE__

FROM scratch
# The certificates that TLS needs, if the build image has them.
COPY --from=build /etc/ssl*/certs/ca-certificates.crt /etc/ssl/certs/
COPY --from=build /out/app /app
USER 65534:65534
ENTRYPOINT ["/app"]
