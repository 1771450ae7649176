# The compiler runs on the builder's own platform and cross-compiles, so nothing is emulated.
# Both stages use one Debian release: the program needs the C library that it was linked against.
FROM --platform=$BUILDPLATFORM rust:1-trixie AS build
WORKDIR /src
COPY rust-toolchain* ./
# Leave these without defaults: a default would replace the platform that is being built.
ARG TARGETPLATFORM TARGETARCH TARGETVARIANT
RUN case $TARGETPLATFORM in \
      linux/amd64*)  set -- x86_64-unknown-linux-gnu      x86_64-linux-gnu      amd64 ;; \
      linux/arm64*)  set -- aarch64-unknown-linux-gnu     aarch64-linux-gnu     arm64 ;; \
      linux/arm/v7)  set -- armv7-unknown-linux-gnueabihf arm-linux-gnueabihf   armhf ;; \
      linux/386)     set -- i686-unknown-linux-gnu        i686-linux-gnu        i386 ;; \
      linux/ppc64le) set -- powerpc64le-unknown-linux-gnu powerpc64le-linux-gnu ppc64el ;; \
      linux/riscv64) set -- riscv64gc-unknown-linux-gnu   riscv64-linux-gnu     riscv64 ;; \
      linux/s390x)   set -- s390x-unknown-linux-gnu       s390x-linux-gnu       s390x ;; \
      *) echo "Add a line for $TARGETPLATFORM to the Dockerfile." >&2; exit 1 ;; \
    esac \
 && rustup target add "$1" \
 && if ! command -v "$2-gcc"; then \
      apt-get update && apt-get install -y --no-install-recommends "crossbuild-essential-$3"; \
    fi \
 && mkdir -p /.cargo \
 && printf 'build.target = "%s"\ntarget.%s.linker = "%s-gcc"\n' "$1" "$1" "$2" >/.cargo/config.toml
COPY . .
# Cargo judges by modification times, so only the dependencies may come from the cached target folder.
RUN --mount=type=cache,id=cargo-registry-$TARGETARCH$TARGETVARIANT,target=/usr/local/cargo/registry,sharing=locked \
    --mount=type=cache,id=cargo-target-__BINARY__-$TARGETARCH$TARGETVARIANT,target=/src/target,sharing=locked \
    find . -path ./target -prune -o -name '*.rs' -exec touch {} + \
 && cargo build --release --bin __BINARY__ \
 && install -D target/*/release/__BINARY__ /out/app

FROM debian:trixie-slim
COPY --from=build /etc/ssl/certs/ca-certificates.crt /etc/ssl/certs/
COPY --from=build /out/app /usr/local/bin/app
USER 65534:65534
ENTRYPOINT ["app"]
