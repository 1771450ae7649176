# Bun in the layout of its own image, from its npm packages.
TAGS=(oven/bun:{latest,1})
PLATFORMS=(amd64 arm64)
CONFIG='{"Cmd":["bun"],"Env":["PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin"]}'

fill() {
  local root=$2 cpu=${1/amd64/x64}
  extract_debian "$1" "$root" 'libstdc++6'
  unpack_npm "@oven/bun-linux-${cpu/arm64/aarch64}@1.5.0" "$root.bun"
  install "$root.bun/bin/bun" "$root/usr/local/bin/bun"
  ln -s bun "$root/usr/local/bin/bunx"
}
