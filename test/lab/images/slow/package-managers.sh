# Yarn 1, Yarn 4 and pnpm, for `COPY --from=package-managers / /` in a stage that has Node. Yarn 4 is /opt/berry/bin/yarn.
TAGS=(library/package-managers:latest)
PLATFORMS=(amd64 arm64 arm/v7)
CONFIG='{}'

fill() {
  local root=$2
  unpack_npm yarn@1.22.22 "$root/opt/yarn"
  unpack_npm @yarnpkg/cli-dist@4.9.2 "$root/opt/berry"
  unpack_npm pnpm@10.12.1 "$root/opt/pnpm"
  unpack_npm corepack@0.33.0 "$root/opt/corepack"
  chmod +x "$root"/opt/corepack/dist/*.js "$root"/opt/*/bin/*
  mkdir -p "$root/usr/local/bin"
  ln -s /opt/yarn/bin/yarn "$root/usr/local/bin/yarn"
  ln -s /opt/pnpm/bin/pnpm.cjs "$root/usr/local/bin/pnpm"
}
