# The compiler runs on the builder's own platform and cross-compiles, so nothing is emulated.
FROM --platform=$BUILDPLATFORM golang:1 AS modules
WORKDIR /src
COPY go.* ./
RUN go mod download

# Without cgo, a package such as go-sqlite3 still compiles, and then fails when it is used. So ask Go who needs it.
FROM modules AS cgo
COPY . .
# Leave these without defaults: a default would replace the platform that is being built.
ARG TARGETOS TARGETARCH
RUN CGO_ENABLED=1 GOOS=$TARGETOS GOARCH=$TARGETARCH \
    go list -deps -f '{{if and .CgoFiles (not .Standard)}}{{.ImportPath}}{{end}}' __PACKAGE__ >/cgo-packages

FROM modules AS build
COPY --from=cgo /cgo-packages /
ARG TARGETOS TARGETARCH TARGETVARIANT
RUN go env -w CGO_ENABLED=0 \
 && if [ -s /cgo-packages ]; then \
      case $TARGETARCH/$TARGETVARIANT in \
        amd64/*)   gnu=x86_64-linux-gnu ;; \
        arm64/*)   gnu=aarch64-linux-gnu ;; \
        arm/v[56]) gnu=arm-linux-gnueabi ;; \
        arm/*)     gnu=arm-linux-gnueabihf ;; \
        386/*)     gnu=i686-linux-gnu ;; \
        ppc64le/*) gnu=powerpc64le-linux-gnu ;; \
        *)         gnu=$TARGETARCH-linux-gnu ;; \
      esac \
   && if ! command -v $gnu-gcc; then \
        apt-get update && apt-get install -y --no-install-recommends "g++-$(echo $gnu | tr _ -)"; \
      fi \
   && go env -w CGO_ENABLED=1 CC=$gnu-gcc CXX=$gnu-g++; \
    fi
COPY . .
RUN --mount=type=cache,id=go-build-$TARGETARCH$TARGETVARIANT,target=/root/.cache/go-build \
    case $TARGETARCH in \
      arm) export GOARM=${TARGETVARIANT#v} ;; \
      amd64) export GOAMD64=$TARGETVARIANT ;; \
    esac \
 && GOOS=$TARGETOS GOARCH=$TARGETARCH \
    go build -trimpath -tags timetzdata,netgo,osusergo -ldflags '-s -w -extldflags -static' -o /out/app __PACKAGE__

FROM scratch
# The certificates that TLS needs, if the build image has them.
COPY --from=build /etc/ssl*/certs/ca-certificates.crt /etc/ssl/certs/
COPY --from=build /out/app /app
USER 65534:65534
ENTRYPOINT ["/app"]
